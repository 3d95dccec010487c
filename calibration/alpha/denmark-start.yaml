# The first stage: the best values on the mean field, from the weekly genomes of five regions.
format: 1
scenario: ../../scenarios/alpha-denmark.yaml
observed:
  file: ${data}/alpha/denmark.csv
  columns: {date: week_start, positive: alpha, sampled: sequenced}
  period: week
  dated: first
  share: {counts: cases_alpha, among: cases, correlation: 0.001}
fit: {from: 2020-11-30}
priors:
  advantage: uniform(1, 2.2)
  alphaShare: {each: "log-uniform(0.0001, 0.02)"}
method: maximum-likelihood
engine: mean-field
budget: 11000
replicates: 20
