# 11,492,641 agents follow each municipality's weekly cases.
#   ./itinera backtest calibration/belgium-agents.yaml --from 2020-10-11 --to 2020-11-22
format: 1
scenario: ../scenarios/belgium.yaml
observed: {file: "${data}/belgium/observed.csv", measures: cases, aggregate: week}
fit: {from: 2020-07-27} # the reports of the first two weeks are of earlier infections
method: particle-filter
particles: 100
budget: 400
replicates: 100
