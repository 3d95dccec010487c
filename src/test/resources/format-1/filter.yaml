format: 1
scenario: drifting.yaml
observed: {file: cases.csv, aggregate: week}
fit: {to: 2021-01-17}
method: particle-filter
particles: 12
budget: 12
replicates: 5
