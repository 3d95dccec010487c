# The same agents follow the weekly counts. Spring's counts do not fix the unknown parameters, so each
# is a slow drift here, which the filter learns week by week and the forecasts are uncertain about.
#   ./itinera backtest calibration/andorra/filter.yaml --from 2020-05-31 --to 2020-08-02
format: 1
scenario: ../../scenarios/andorra-agents.yaml
set:
  drift.level: {sd: 0.15, first: 0.5}
  drift.tripsWeight: {sd: 0.1, first: 0.7}
  drift.entrancesWeight: {sd: 0.1, first: 0.7}
  drift.seeds: {sd: 0, first: 0.5, days: 10000}
  drift.abroad: {sd: 0.7, keep: 0.8, tails: 4} # a few arrivals can start a cluster in so small a country
  lockdownR: 0.5 * level
  tripsPower: 0.5 * tripsWeight
  entrancesPower: 0.15 * entrancesWeight
  firstInfected: 2500 * seeds
  imports: [{rate: abroad}]
observed: {file: "${data}/andorra/daily.csv", measures: [cases, deaths], aggregate: week}
method: particle-filter
particles: 2000
budget: 2000
replicates: 500
