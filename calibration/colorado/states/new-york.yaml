format: 1
extends: california.yaml
set:
  name: New York, March 2020 to January 2021
  start: 2020-03-08
  days: 330
  firstCases: 88
  regions: {file: '${data}/colorado/states/regions.csv', where: {id: new-york}}
observed:
  - &table {file: '${data}/colorado/states/observed.csv', where: {region: new-york}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-08}}
priors:
  psiA: beta(737.2, 245.7)
  alpha: beta(417.5, 775.4)
  eta0: beta(429.9, 773.9)
  nu: beta(91.7, 549.9)
  gamma0: beta(283.3, 5665.5)
  delta0: beta(621.5, 8079.1)
