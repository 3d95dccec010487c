format: 1
extends: adams.yaml
set:
  name: Larimer County, March 2020 to January 2021
  start: 2020-03-20
  days: 318
  firstCases: 4
  regions.where.id: larimer
  covariates.where.region: larimer
observed:
  - &table {file: '${data}/colorado/observed.csv', where: {region: larimer}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-20}}
priors:
  psiA: beta(69.7, 23.2)
  alpha: beta(39.5, 73.4)
  eta0: beta(40.7, 73.3)
  nu: beta(8.6, 51.7)
  gamma0: beta(27.0, 540.0)
  delta0: beta(59.3, 770.5)
