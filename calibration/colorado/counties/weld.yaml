format: 1
extends: adams.yaml
set:
  name: Weld County, March 2020 to January 2021
  start: 2020-03-18
  days: 320
  firstCases: 5
  regions.where.id: weld
  covariates.where.region: weld
observed:
  - &table {file: '${data}/colorado/observed.csv', where: {region: weld}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-18}}
priors:
  psiA: beta(91.7, 30.6)
  alpha: beta(52.0, 96.6)
  eta0: beta(53.6, 96.4)
  nu: beta(11.4, 68.2)
  gamma0: beta(35.5, 709.2)
  delta0: beta(77.8, 1011.7)
