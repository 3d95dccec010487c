# The first stage: one region's best values on the mean field, from weekly cases and S-gene failures.
# Choose another region with --set regions.where.id=Midlands.
format: 1
scenario: ../../scenarios/alpha-england.yaml
set: {regions.where: {id: London}}
observed:
  - {file: "${data}/alpha/england.csv", unknown: skip, measures: cases, aggregate: week}
  - file: "${data}/alpha/england.csv"
    unknown: skip
    columns: {positive: sgtf, negative: other}
    aggregate: week
    share: {counts: [cases_alpha, cases_dropout], among: cases, correlation: 0.001}
fit: {from: 2020-10-06}
priors:
  advantage: uniform(1, 2.2)
  infected: log-uniform(0.0001, 0.02)
  dropoutShare: log-uniform(0.002, 0.15)
  alphaShare: log-uniform(0.000005, 0.02)
  rAutumn: uniform(0.8, 1.7)
  rTiers: uniform(0.7, 1.4)
  rLockdown: uniform(0.6, 1.2)
  rDecember: uniform(0.7, 1.4)
  rChristmas: uniform(0.5, 1.5)
method: maximum-likelihood
engine: mean-field
budget: 22000
replicates: 20
