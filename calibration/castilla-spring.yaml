# 2,320,242 agents, fitted to twelve weeks of cases in 245 zones. The next four are held out.
format: 1
scenario: ../scenarios/castilla-spring.yaml
observed: {file: "${data}/castilla/cases.csv", period: week, dated: first}
fit: {to: 2020-05-23}
priors:
  beta: uniform(0.05, 0.5)
  perTrip: uniform(0, 0.6)
  kept: uniform(0.15, 0.9)
  seedsPerCase: log-uniform(0.2, 5)
  found: uniform(0.1, 0.6)
budget: 3000
particles: 100
