# The phones' coefficients, from the weeks before the backtest. They are copied, rounded, into scenarios/colorado.yaml.
# Iterated filtering takes tens of passes, so it runs on the mean field.
format: 1
extends: joint.yaml
engine: mean-field
set: {days: 182}
fit: {to: 2020-10-03}
priors:
  thetaHome: uniform(-0.5, 0.5)
  thetaWork: uniform(-0.5, 0.5)
  thetaRestaurants: uniform(-0.5, 0.5)
budget: 4000
replicates: 20
