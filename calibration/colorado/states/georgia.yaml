format: 1
extends: california.yaml
set:
  name: Georgia, March 2020 to January 2021
  start: 2020-03-16
  days: 322
  firstCases: 75
  regions: {file: '${data}/colorado/states/regions.csv', where: {id: georgia}}
observed:
  - &table {file: '${data}/colorado/states/observed.csv', where: {region: georgia}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-16}}
priors:
  psiA: beta(459.3, 153.1)
  alpha: beta(260.1, 483.1)
  eta0: beta(267.9, 482.2)
  nu: beta(57.1, 342.5)
  gamma0: beta(176.6, 3531.2)
  delta0: beta(387.4, 5035.7)
