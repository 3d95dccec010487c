format: 1
scenario: scenario.yaml
observed: # made up
  file: cases.csv
  columns: {date: week, region: town, cases: positives}
  period: week
fit: {to: 2021-03-07} # the last three weeks are held out
priors:
  beta: uniform(0.2, 0.9)
  kept: uniform(0, 1)
budget: 5000
