# The paper's model for another county. The other counties' files extend this one.
format: 1
extends: ../state-space.yaml
set:
  name: Adams County, March 2020 to January 2021
  start: 2020-03-14
  days: 324
  firstCases: 3
  regions.where.id: adams
  covariates.where.region: adams
observed: # the model has no deaths on its first day
  - &table {file: '${data}/colorado/observed.csv', where: {region: adams}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-14}}
priors:
  # The paper narrows these by the root of the total cases.
  psiA: beta(182.2, 60.7)
  alpha: beta(103.2, 191.7)
  eta0: beta(106.3, 191.4)
  nu: beta(22.6, 135.7)
  gamma0: beta(70.2, 1403.8)
  delta0: beta(154.0, 2002.2)
