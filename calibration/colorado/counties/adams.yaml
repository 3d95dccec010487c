# Denver's fit, for another county. The other counties' files extend this one.
#
# A small county's agents can die out by chance in the summer, which the paper's equations cannot.
# So a few infections are imported, and the intercept's prior is narrowed round Denver's estimate.
format: 1
extends: ../../denver.yaml
set:
  name: Adams County, March 2020 to January 2021
  start: 2020-03-14
  days: 324
  firstCases: 3
  regions.where.id: adams
  covariates.where.region: adams
  imports: [{rate: 0.2}] # assumed
observed: {where: {region: adams}}
priors:
  betaIntercept: normal(-1.3, 0.4)
  # The paper narrows these by the root of the total cases.
  psiA: beta(182.2, 60.7)
  alpha: beta(103.2, 191.7)
  eta0: beta(106.3, 191.4)
  nu: beta(22.6, 135.7)
  gamma0: beta(70.2, 1403.8)
  delta0: beta(154.0, 2002.2)
budget: 4000
replicates: 100
