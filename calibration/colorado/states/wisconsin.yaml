format: 1
extends: california.yaml
set:
  name: Wisconsin, March 2020 to January 2021
  start: 2020-03-18
  days: 320
  firstCases: 64
  regions: {file: '${data}/colorado/states/regions.csv', where: {id: wisconsin}}
observed:
  - &table {file: '${data}/colorado/states/observed.csv', where: {region: wisconsin}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-18}}
priors:
  psiA: beta(306.9, 102.3)
  alpha: beta(173.9, 322.9)
  eta0: beta(179.1, 322.3)
  nu: beta(38.1, 228.8)
  gamma0: beta(118.1, 2361.7)
  delta0: beta(259.1, 3368.1)
