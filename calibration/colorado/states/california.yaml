# The paper's model for a state, without covariates, since the states' are not public.
# The other states' files extend this one.
format: 1
extends: ../state-space.yaml
set:
  name: California, March 2020 to January 2021
  start: 2020-03-08
  days: 330
  firstCases: 62
  regions: {file: '${data}/colorado/states/regions.csv', where: {id: california}}
  covariates: null
  beta: exp(betaIntercept + betaTrend)
observed: # the model has no deaths on its first day
  - &table {file: '${data}/colorado/states/observed.csv', where: {region: california}, measures: [cases]}
  - {<<: *table, measures: [deaths], except: {date: 2020-03-08}}
priors:
  thetaHome: null
  thetaWork: null
  thetaRestaurants: null
  psiA: beta(1726.3, 575.4)
  alpha: beta(977.5, 1815.4)
  eta0: beta(1006.7, 1812.0)
  nu: beta(214.7, 1288.1)
  gamma0: beta(663.0, 13260.3)
  delta0: beta(1454.5, 18908.8)
