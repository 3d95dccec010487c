# Agents, fitted by ABC to weekly cases and deaths up to 31 May 2020, for the counterfactual.
format: 1
scenario: ../../scenarios/andorra-agents.yaml
set: {days: 77}
observed: {file: "${data}/andorra/daily.csv", measures: [cases, deaths], aggregate: week}
priors:
  lockdownR: log-uniform(0.15, 1.5)
  tripsPower: uniform(0, 2)
  entrancesPower: uniform(0, 1)
  firstInfected: log-uniform(300, 8000)
budget: 40000
particles: 600
