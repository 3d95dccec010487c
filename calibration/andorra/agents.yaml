# Model iii with agents, fitted to weekly cases up to 31 May 2020. The next ten weeks are held out.
format: 1
scenario: ../../scenarios/andorra-agents.yaml
observed: {file: "${data}/andorra/daily.csv", columns: {removals: cases}, measures: removals, aggregate: week}
fit: {to: 2020-05-31}
priors:
  gamma: uniform(0.1, 0.5)
  b0: uniform(0, 0.4)
  b1: uniform(0, 1)
  b2: uniform(0, 2)
  b3: uniform(0, 1.5)
  b4: uniform(0, 2)
  firstExposed: log-uniform(40, 4000)
  firstInfectious: log-uniform(40, 4000)
budget: 30000
