format: 1
extends: adams.yaml
set:
  name: El Paso County, March 2020 to January 2021
  start: 2020-03-16
  days: 322
  firstCases: 3
  regions.where.id: el-paso
  covariates.where.region: el-paso
observed:
  - &table {file: '${data}/colorado/observed.csv', where: {region: el-paso}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-16}}
priors:
  psiA: beta(187.2, 62.4)
  alpha: beta(106.1, 197.0)
  eta0: beta(109.3, 196.7)
  nu: beta(23.2, 139.4)
  gamma0: beta(72.1, 1442.5)
  delta0: beta(158.3, 2057.3)
