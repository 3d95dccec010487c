format: 1
extends: adams.yaml
set:
  name: Boulder County, March 2020 to January 2021
  start: 2020-03-15
  days: 323
  firstCases: 1
  regions.where.id: boulder
  covariates.where.region: boulder
observed:
  - &table {file: '${data}/colorado/observed.csv', where: {region: boulder}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-15}}
priors:
  psiA: beta(67.4, 22.5)
  alpha: beta(38.2, 71.0)
  eta0: beta(39.4, 70.9)
  nu: beta(8.3, 50.0)
  gamma0: beta(26.1, 522.4)
  delta0: beta(57.3, 745.3)
