# The second stage: all England, with an agent for each of its 56 million people. The filter estimates
# each region's transmission and Alpha's advantage again, week by week. It needs a 6 GB heap.
format: 1
scenario: ../../scenarios/alpha-england-agents.yaml
observed:
  - {file: "${data}/alpha/england.csv", measures: cases, aggregate: week}
  - file: ${data}/alpha/england.csv
    columns: {positive: sgtf, negative: other}
    aggregate: week
    share: {counts: [cases_alpha, cases_dropout], among: cases, correlation: 0.001}
fit: {from: 2020-10-06}
method: particle-filter
particles: 60
budget: 60
replicates: 60
