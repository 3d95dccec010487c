format: 1
extends: adams.yaml
set:
  name: Jefferson County, March 2020 to January 2021
  start: 2020-03-13
  days: 325
  firstCases: 4
  regions.where.id: jefferson
  covariates.where.region: jefferson
observed:
  - &table {file: '${data}/colorado/observed.csv', where: {region: jefferson}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-13}}
priors:
  psiA: beta(134.4, 44.8)
  alpha: beta(76.2, 141.5)
  eta0: beta(78.4, 141.2)
  nu: beta(16.7, 100.0)
  gamma0: beta(51.8, 1036.8)
  delta0: beta(113.8, 1478.9)
