format: 1
extends: adams.yaml
set:
  name: Douglas County, March 2020 to January 2021
  start: 2020-03-15
  days: 323
  firstCases: 1
  regions.where.id: douglas
  covariates.where.region: douglas
observed:
  - &table {file: '${data}/colorado/observed.csv', where: {region: douglas}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-15}}
priors:
  psiA: beta(75.4, 25.1)
  alpha: beta(42.8, 79.5)
  eta0: beta(44.1, 79.3)
  nu: beta(9.3, 56.0)
  gamma0: beta(29.2, 584.0)
  delta0: beta(64.1, 833.2)
