format: 1
scenario: drifting.yaml
engine: mean-field
observed:
  - {file: cases.csv, aggregate: week}
  - {file: survey.csv, share: {states: [R], sensitivity: 0.9, specificity: 0.99}}
fit: {to: 2021-01-17}
priors: {drift.wander.sd: "uniform(0.05, 0.5)"}
method: particle-filter
particles: 10
budget: 120
replicates: 5
