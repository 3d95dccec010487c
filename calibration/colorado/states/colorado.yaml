format: 1
extends: california.yaml
set:
  name: Colorado, March 2020 to January 2021
  start: 2020-03-14
  days: 324
  firstCases: 70
  regions: {file: '${data}/colorado/states/regions.csv', where: {id: colorado}}
observed:
  - &table {file: '${data}/colorado/states/observed.csv', where: {region: colorado}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-14}}
priors:
  psiA: beta(205.6, 68.5)
  alpha: beta(116.5, 216.4)
  eta0: beta(120.0, 216.0)
  nu: beta(25.5, 153.2)
  gamma0: beta(79.2, 1583.6)
  delta0: beta(173.7, 2258.6)
