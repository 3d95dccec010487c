format: 1
extends: adams.yaml
set:
  name: Arapahoe County, March 2020 to January 2021
  start: 2020-03-13
  days: 325
  firstCases: 3
  regions.where.id: arapahoe
  covariates.where.region: arapahoe
observed:
  - &table {file: '${data}/colorado/observed.csv', where: {region: arapahoe}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-13}}
priors:
  psiA: beta(179.7, 59.9)
  alpha: beta(101.8, 189.1)
  eta0: beta(104.9, 188.8)
  nu: beta(22.3, 133.8)
  gamma0: beta(69.2, 1384.7)
  delta0: beta(151.9, 1974.9)
