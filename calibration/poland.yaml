# The same forecasts for Poland alone, with an agent for each of its 38 million people. It needs a 12 GB heap.
#   ./itinera backtest calibration/poland.yaml --from 2021-07-03 --to 2021-11-20 --against data/europe-hub/peers.csv
format: 1
extends: europe.yaml
name: COVID-19 in Poland, person by person
set: {regions.where: {id: PL}}
engine: fast
observed: {where: {region: PL}}
particles: 200
budget: 200
replicates: 200
