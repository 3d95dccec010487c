# The share of S-gene failures from 1 December 2020, from the tests up to 30 November alone.
# The earlier variants hold steady, and few enough are infected for immunity not to matter.
format: 1
scenario: ../../scenarios/alpha-england.yaml
set: {name: A forecast of Alpha's share, integrator: daily-euler, reproduction: 1, infected: 0.00001}
observed:
  file: ${data}/alpha/england.csv
  columns: {positive: sgtf, negative: other}
  aggregate: week
  share: {counts: [cases_alpha, cases_dropout], among: cases, correlation: 0.001}
fit: {from: 2020-10-06, to: 2020-11-30}
priors:
  advantage: log-normal(0.3, 0.25)
  dropoutShare: {each: "log-normal(-3.7, 0.7)"}
  alphaShare: {each: "log-normal(-7.5, 1.5)"}
method: hmc
engine: mean-field
budget: 300000
