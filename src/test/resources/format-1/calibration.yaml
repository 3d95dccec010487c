format: 1
scenario: scenario.yaml
observed: {file: cases.csv, aggregate: week}
fit: {to: 2021-01-24}
priors: {beta: "uniform(0.2, 1)"}
method: abc-smc
budget: 400
replicates: 5
