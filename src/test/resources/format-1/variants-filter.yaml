format: 1
scenario: variants.yaml
observed: {file: cases.csv, aggregate: week}
fit: {to: 2021-01-17}
method: particle-filter
particles: 10
budget: 10
replicates: 5
