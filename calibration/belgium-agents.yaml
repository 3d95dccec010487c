# 11,492,641 agents, fitted to the country's weekly cases up to 15 November 2020. Four weeks are held out.
format: 1
scenario: ../scenarios/belgium.yaml
observed: {file: "${data}/belgium/observed.csv", measures: cases, aggregate: week, sumRegions: true}
fit: {from: 2020-09-21, to: 2020-11-15} # the reports of the first two weeks are of earlier infections
priors:
  september: log-normal(log(0.33), 0.15)
  earlyOctober: log-normal(log(0.4), 0.15)
  midOctober: log-normal(log(0.33), 0.2)
  november: log-normal(log(0.19), 0.25)
  firstExposed: log-normal(log(7000), 0.4)
method: ensemble-kalman
budget: 1000
particles: 50
replicates: 50
