format: 1
extends: california.yaml
set:
  name: Texas, March 2020 to January 2021
  start: 2020-03-17
  days: 321
  firstCases: 54
  regions: {file: '${data}/colorado/states/regions.csv', where: {id: texas}}
observed:
  - &table {file: '${data}/colorado/states/observed.csv', where: {region: texas}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-17}}
priors:
  psiA: beta(1233.5, 411.2)
  alpha: beta(698.5, 1297.2)
  eta0: beta(719.3, 1294.8)
  nu: beta(153.4, 920.3)
  gamma0: beta(473.8, 9476.2)
  delta0: beta(1039.5, 13512.9)
