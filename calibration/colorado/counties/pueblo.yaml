format: 1
extends: adams.yaml
set:
  name: Pueblo County, March 2020 to January 2021
  start: 2020-03-27
  days: 311
  firstCases: 2
  regions.where.id: pueblo
  covariates.where.region: pueblo
observed:
  - &table {file: '${data}/colorado/observed.csv', where: {region: pueblo}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-27}}
priors:
  psiA: beta(55.5, 18.5)
  alpha: beta(31.5, 58.5)
  eta0: beta(32.4, 58.4)
  nu: beta(6.9, 41.1)
  gamma0: beta(21.5, 431.0)
  delta0: beta(47.3, 615.0)
