format: 1
extends: california.yaml
set:
  name: Florida, March 2020 to January 2021
  start: 2020-03-15
  days: 323
  firstCases: 56
  regions: {file: '${data}/colorado/states/regions.csv', where: {id: florida}}
observed:
  - &table {file: '${data}/colorado/states/observed.csv', where: {region: florida}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-15}}
priors:
  psiA: beta(893.7, 297.9)
  alpha: beta(506.1, 939.9)
  eta0: beta(521.2, 938.2)
  nu: beta(111.1, 666.7)
  gamma0: beta(343.4, 6867.3)
  delta0: beta(753.3, 9792.8)
