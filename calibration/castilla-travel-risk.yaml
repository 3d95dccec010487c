# What share of the cases in Castilla y León goes with travel? Model 1 of Table 1 in Slater, Brown,
# Rosenthal and Mateu (2025), "Leveraging cellphone-derived mobility networks to assess COVID-19
# travel risk", with the priors of the authors' code.
format: 1
model: travel-risk
name: Travel risk in Castilla y León
regions: ${data}/castilla/regions.csv
shapes: ${data}/castilla/regions.geojson
observed: {file: "${data}/castilla/cases.csv", period: week, dated: first}
measure: cases
from: 2020-03-08 # two weeks of lags, and then the paper's weeks 4 to 53
mobility: {file: "${data}/castilla/mobility", lags: [1, 2], least: 1}
neighbours: ${data}/castilla/neighbours.csv
priors:
  exogenous: half-normal(0.01)
  autoregressive: half-normal(2)
  neighbours: half-normal(500)
  mobility: half-normal(2)
