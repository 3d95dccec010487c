# How did transmission in Denver follow the movement of phones?
#
# The eight-compartment model of "Tracking the Transmission Dynamics of COVID-19 with a
# Time-Varying State-Space Model". Needs 'itinera data colorado'.
# calibration/denver.yaml fits all the values here but the two dispersions, which are assumed.
format: 1
name: Denver, March 2020 to January 2021
start: 2020-03-11 # the first day with more than five cases in all
days: 327
seed: 1
regions:
  file: ${data}/colorado/regions.csv
  where: {id: denver}
covariates:
  file: ${data}/colorado/covariates.csv
  where: {region: denver}
  standardise: true
disease: eight-compartment
splines:
  betaTrend: {values: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]}
  omegaTrend: {values: [0, 0, 0, 0, 0, 0]}
parameters:
  beta: exp(betaIntercept + betaTrend + thetaHome * completely_home + thetaWork * full_time_work + thetaRestaurants * restaurant_visits)
  omega: logistic(omegaIntercept + omegaTrend) # the share of detected cases that die
  psi: psiA * (1 - psiB * exp(-psiC * (t + 1))) # testing, which grows over the first weeks
  eta: psi * eta0
  rho: (1 - psi) * eta0 * nu / (eta0 + nu)
  gamma: (1 - omega) * gamma0
  delta: omega * delta0
  betaIntercept: -1.3
  thetaHome: 0
  thetaWork: 0.3
  thetaRestaurants: 0
  omegaIntercept: -4
  psiA: 0.75
  psiB: 0.5
  psiC: 0.05
  alpha: 0.35
  eta0: 1/2.8
  nu: 1/7
  gamma0: 1/21
  delta0: 1/14
  tau: 0.5
  firstCases: 4 # in the five days before the start
  kappa: 5 # undetected people for each of them
  exposedShare: 0.5
initial:
  - {state: Id, count: firstCases}
  - {state: E, count: firstCases * kappa * exposedShare}
  - {state: Iu, count: firstCases * kappa * (1 - exposedShare)}
reporting:
  cases: {dispersion: 0.25}
  deaths: {dispersion: 1}
