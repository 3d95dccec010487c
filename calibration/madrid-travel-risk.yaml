# The three rows for Madrid in Table 1 of Slater, Brown, Rosenthal and Mateu (2025). Row 3 is row 2
# without the city, 28000.
#
# Row 2 is meant to have a serial interval, but the authors' code passes last week's cases twice.
# Its posterior then drops the first mobility lag, which is how it is written here.
format: 1
model: travel-risk
name: Travel risk in the Community of Madrid
regions: ${data}/madrid/regions.csv
shapes: ${data}/madrid/regions.geojson
observed: {file: "${data}/madrid/cases.csv", period: week, dated: first}
measure: cases
from: 2020-03-01
mobility: {file: "${data}/madrid/mobility", lags: [1, 2, 3], least: 1}
neighbours: {file: "${data}/madrid/neighbours.csv", timesPopulation: false}
tests: {file: "${data}/madrid/tests.csv", period: week, dated: first}
priors: {exogenous: half-normal(1)}
without: [28000]
specifications:
  model 1:
    priors: {mobility: half-normal(0.1), tests: "normal(0, 0.5)"}
  model 2 as published:
    mobility: {lags: [2, 3]}
  model 2 corrected:
    serialInterval: 2
