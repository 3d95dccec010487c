format: 1
scenario: scenario.yaml
observed: [{date: 2021-01-04, cases: 0}] # the study puts simulated weeks in its place
priors:
  beta: uniform(0.4, 0.9)
  away: uniform(0.05, 0.8)
  kappaD: log-uniform(0.005, 0.05)
  detected: beta(4, 4)
fit: {to: 2021-02-28}
