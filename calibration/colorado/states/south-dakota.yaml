format: 1
extends: california.yaml
set:
  name: South Dakota, March 2020 to January 2021
  start: 2020-03-31
  days: 307
  firstCases: 59
  regions: {file: '${data}/colorado/states/regions.csv', where: {id: south-dakota}}
observed:
  - &table {file: '${data}/colorado/states/observed.csv', where: {region: south-dakota}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-31}}
priors:
  psiA: beta(55.5, 18.5)
  alpha: beta(31.5, 58.5)
  eta0: beta(32.4, 58.4)
  nu: beta(6.9, 41.1)
  gamma0: beta(21.5, 431.0)
  delta0: beta(47.3, 615.0)
