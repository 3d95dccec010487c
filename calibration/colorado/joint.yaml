# The ten counties at once. They share the curves and the coefficients, and each has its own level,
# drift and first cases. The clinical rates stay at their priors' means. January is held out.
# The shared priors are centred on Denver's fit, since from the paper's most runs infect everybody.
format: 1
scenario: ../../scenarios/colorado.yaml
observed:
  - &table {file: '${data}/colorado/observed.csv', aggregate: week, measures: [cases]}
  - {<<: *table, measures: [deaths], sumRegions: true}
fit: {to: 2021-01-02}
priors:
  level: normal(-1.3, 0.1)
  betaIntercept: {each: 'normal(level, 0.05)'}
  drift: {each: 'normal(0, 0.1)'}
  firstCases: {each: 'log-normal(1, 0.7)'}
  away: uniform(0, 0.5)
  thetaHome: normal(0.2, 0.1)
  thetaWork: normal(0.5, 0.1)
  thetaRestaurants: normal(0, 0.1)
  splines.betaTrend.values[1]: normal(0, 0.15)
  splines.betaTrend.values[2]: normal(0.15, 0.15)
  splines.betaTrend.values[3]: normal(-0.1, 0.15)
  splines.betaTrend.values[4]: normal(-0.15, 0.15)
  splines.betaTrend.values[5]: normal(-0.55, 0.15)
  splines.betaTrend.values[6]: normal(-0.2, 0.15)
  splines.betaTrend.values[7]: normal(-0.15, 0.15)
  splines.betaTrend.values[8]: normal(-0.2, 0.15)
  splines.betaTrend.values[9]: normal(-0.1, 0.15)
  splines.betaTrend.values[10]: normal(0, 0.5) # January's, so Denver's fit has no say
  omegaIntercept: normal(-3.5, 0.3)
  splines.omegaTrend.values[1]: normal(0.9, 0.4)
  splines.omegaTrend.values[2]: normal(-1.1, 0.4)
  splines.omegaTrend.values[3]: normal(-1.8, 0.4)
  splines.omegaTrend.values[4]: normal(-1.4, 0.4)
  splines.omegaTrend.values[5]: normal(-1.4, 0.4)
method: ensemble-kalman
budget: 4000
replicates: 100
