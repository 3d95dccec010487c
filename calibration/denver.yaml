# Can 31 parameters of an agent model be fitted without a likelihood?
#
# The priors are those of "Tracking the Transmission Dynamics of COVID-19 with a Time-Varying
# State-Space Model". Its two spline scales are fixed at their prior mean, 0.5, and its two
# dispersions in the scenario, because this method learns only what moves the mean of the data.
format: 1
scenario: ../scenarios/denver.yaml
observed:
  file: ${data}/colorado/observed.csv
  where: {region: denver}
  aggregate: week
priors:
  betaIntercept: normal(0, 1)
  thetaHome: normal(0, 0.5)
  thetaWork: normal(0, 0.5)
  thetaRestaurants: normal(0, 0.5)
  splines.betaTrend.values[1]: normal(0, 0.5)
  splines.betaTrend.values[2]: normal(0, 0.5)
  splines.betaTrend.values[3]: normal(0, 0.5)
  splines.betaTrend.values[4]: normal(0, 0.5)
  splines.betaTrend.values[5]: normal(0, 0.5)
  splines.betaTrend.values[6]: normal(0, 0.5)
  splines.betaTrend.values[7]: normal(0, 0.5)
  splines.betaTrend.values[8]: normal(0, 0.5)
  splines.betaTrend.values[9]: normal(0, 0.5)
  splines.betaTrend.values[10]: normal(0, 0.5)
  omegaIntercept: normal(-1, 1)
  splines.omegaTrend.values[1]: normal(0, 0.5)
  splines.omegaTrend.values[2]: normal(0, 0.5)
  splines.omegaTrend.values[3]: normal(0, 0.5)
  splines.omegaTrend.values[4]: normal(0, 0.5)
  splines.omegaTrend.values[5]: normal(0, 0.5)
  psiA: beta(218.6, 72.9)
  psiB: uniform(0, 1)
  psiC: gamma(5, 100)
  alpha: beta(123.9, 230.1)
  eta0: beta(127.6, 229.6)
  nu: beta(27.1, 162.9)
  gamma0: beta(84.2, 1683.7)
  delta0: beta(184.7, 2401.2)
  tau: uniform(0, 1)
  kappa: gamma(25, 5)
  exposedShare: uniform(0, 1)
method: ensemble-kalman
budget: 8000
