# The four models for Castilla y León in Table 1 of Slater, Brown, Rosenthal and Mateu (2025).
#
# In the authors' code, models 3 and 4 also stop multiplying the neighbours' term by the population,
# so its prior holds it down. That, more than the third lag, is what raises their PCAtM.
format: 1
model: travel-risk
name: Four models of travel risk in Castilla y León
regions: ${data}/castilla/regions.csv
shapes: ${data}/castilla/regions.geojson
observed: {file: "${data}/castilla/cases.csv", period: week, dated: first}
measure: cases
from: 2020-03-01
mobility: {file: "${data}/castilla/mobility", lags: [1, 2], least: 1}
neighbours: ${data}/castilla/neighbours.csv
specifications:
  model 1: {}
  model 2:
    tests: {file: "${data}/castilla/tests.csv", period: week, dated: first}
  model 3:
    serialInterval: 2
    mobility: {lags: [1, 2, 3]}
    neighbours: {timesPopulation: false}
    priors: {exogenous: half-normal(1)}
  model 4:
    mobility: {lags: [1, 2, 3]}
    neighbours: {timesPopulation: false}
    priors: {exogenous: half-normal(1)}
