format: 1
extends: california.yaml
set:
  name: Iowa, March 2020 to January 2021
  start: 2020-03-23
  days: 315
  firstCases: 61
  regions: {file: '${data}/colorado/states/regions.csv', where: {id: iowa}}
observed:
  - &table {file: '${data}/colorado/states/observed.csv', where: {region: iowa}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-23}}
priors:
  psiA: beta(165.2, 55.1)
  alpha: beta(93.6, 173.9)
  eta0: beta(96.4, 173.6)
  nu: beta(20.5, 123.0)
  gamma0: beta(63.7, 1273.5)
  delta0: beta(139.7, 1816.3)
