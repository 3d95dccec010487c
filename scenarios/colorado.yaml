# Denver's model for ten counties, joined by trips.
#
# The trips are made up: a gravity model in which about a third of Denver's people leave it each day.
format: 1
extends: denver.yaml
name: Ten Colorado counties, March 2020 to January 2021
start: 2020-03-08
days: 329
regions: {where: null}
covariates: {where: null}
mobility: {gravity: {scale: 5e-7, decay: 0.03}, movement: visit}
parameters:
  beta: >-
    exp(betaIntercept + drift * (t / 329 - 0.5) + betaTrend
    + thetaHome * completely_home + thetaWork * full_time_work + thetaRestaurants * restaurant_visits)
  drift: 0
  tau: 0.3
  exposedShare: null
initial:
  - {region: adams, state: Iu, count: firstCases * kappa}
  - {region: arapahoe, state: Iu, count: firstCases * kappa}
  - {region: boulder, state: Iu, count: firstCases * kappa}
  - {region: denver, state: Iu, count: firstCases * kappa}
  - {region: douglas, state: Iu, count: firstCases * kappa}
  - {region: el-paso, state: Iu, count: firstCases * kappa}
  - {region: jefferson, state: Iu, count: firstCases * kappa}
  - {region: larimer, state: Iu, count: firstCases * kappa}
  - {region: pueblo, state: Iu, count: firstCases * kappa}
  - {region: weld, state: Iu, count: firstCases * kappa}
