# The paper's own fit to Denver: its 35 priors, its daily noise and its daily likelihood.
format: 1
scenario: ../../scenarios/denver-state-space.yaml
observed: {file: '${data}/colorado/observed.csv', where: {region: denver}}
priors:
  sigmaBeta: normal(0.5, 0.1)
  sigmaOmega: normal(0.5, 0.1)
  betaIntercept: normal(0, 1)
  thetaHome: normal(0, sigmaBeta)
  thetaWork: normal(0, sigmaBeta)
  thetaRestaurants: normal(0, sigmaBeta)
  splines.betaTrend.values[1]: normal(0, sigmaBeta)
  splines.betaTrend.values[2]: normal(0, sigmaBeta)
  splines.betaTrend.values[3]: normal(0, sigmaBeta)
  splines.betaTrend.values[4]: normal(0, sigmaBeta)
  splines.betaTrend.values[5]: normal(0, sigmaBeta)
  splines.betaTrend.values[6]: normal(0, sigmaBeta)
  splines.betaTrend.values[7]: normal(0, sigmaBeta)
  splines.betaTrend.values[8]: normal(0, sigmaBeta)
  splines.betaTrend.values[9]: normal(0, sigmaBeta)
  splines.betaTrend.values[10]: normal(0, sigmaBeta)
  omegaIntercept: normal(-1, 1)
  splines.omegaTrend.values[1]: normal(0, sigmaOmega)
  splines.omegaTrend.values[2]: normal(0, sigmaOmega)
  splines.omegaTrend.values[3]: normal(0, sigmaOmega)
  splines.omegaTrend.values[4]: normal(0, sigmaOmega)
  splines.omegaTrend.values[5]: normal(0, sigmaOmega)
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
  phiCases: gamma(50, 100)
  phiDeaths: gamma(50, 100)
method: hmc
budget: 600000
replicates: 400
