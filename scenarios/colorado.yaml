# Does the movement of phones help to forecast cases and deaths in ten Colorado counties?
# calibration/colorado/joint.yaml filters the drifts. Needs 'itinera data colorado'.
format: 1
name: Ten Colorado counties, March 2020 to January 2021
start: 2020-04-05
days: 301
regions: ${data}/colorado/regions.csv
covariates: {file: "${data}/colorado/covariates.csv", standardise: {to: 2020-10-03}}
disease: eight-compartment
drift:
  wander: {sd: 0.22, keep: 0.6, first: 0.2, tails: 4, shared: 0.8, toward: settled * population / last(S)}
  fatality: {sd: 0.35, keep: 0.97, first: 0.7, shared: 0.8}
  seeds: {sd: 0, first: 1.3, days: 10000} # how many are infected at the start is not known
parameters:
  # The clinical rates are the means of the paper's priors.
  alpha: 0.35
  nu: 1/7
  eta: 0.75 / 2.8
  rho: 0.25 / (2.8 + 7)
  tau: 0.1
  omega: min(0.5, 0.02 * fatality) # the share of detected cases that die
  gamma: (1 - omega) / 21
  delta: omega / 14
  phones: exp(thetaHome * completely_home + thetaWork * full_time_work + thetaRestaurants * restaurant_visits)
  beta: wander * phones * (eta + rho) / (1 + eta * tau / nu) # so that wander * phones is R0
  thetaHome: 0.24 # these three are from calibration/colorado/coefficients.yaml
  thetaWork: 0.23
  thetaRestaurants: 0.08
  # R_t settles near 1, and a little lower the further prevalence is above its mean of nine months.
  settled: 0.96 * ((1 + last(Iu, 273)) / (1 + last(Iu))) ^ 0.06
initial:
  - {region: all, state: E, count: 0.0002 * population * seeds}
  - {region: all, state: Iu, count: 0.0002 * population * seeds}
  - {region: all, state: Id, count: 0.0004 * population * seeds}
  - {region: all, state: Ud, count: 0.001 * population * seeds}
imports: [{region: all, rate: 5}] # assumed
reporting:
  cases: {dispersion: 0.1}
  deaths: {dispersion: 0.15}
