# Does a drifting SEIR forecast as well as the European COVID-19 Forecast Hub's ensemble?
#   ./itinera backtest calibration/europe.yaml --from 2021-07-03 --to 2021-11-20 --against data/europe-hub/peers.csv
format: 1
scenario: ../scenarios/europe.yaml
observed:
  file: ${data}/europe-hub/observed.csv
  vintages: ${data}/europe-hub/vintages.csv # the counts as they stood at each origin
  aggregate: week
fit: {from: 2020-08-30} # a Sunday, once the first infections' reports have come in
method: particle-filter
particles: 500
budget: 500
replicates: 500
