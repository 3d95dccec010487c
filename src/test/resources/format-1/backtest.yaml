format: 1
scenario: drifting.yaml
observed: {file: cases.csv, aggregate: week, vintages: vintages.csv}
method: particle-filter
particles: 12
budget: 12
replicates: 20
