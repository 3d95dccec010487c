# What did the lockdown of March 2020 do in Castilla y León, and what would a week sooner have done?
#
# The zones and their daily trips are real: 'itinera data castilla'. The waiting times are assumed.
# calibration/castilla-spring.yaml fits the parameters.
format: 1
name: Castilla y León, spring 2020
start: 2020-03-01
days: 112
replicates: 100
regions: ${data}/castilla/regions.csv
shapes: ${data}/castilla/regions.geojson
mobility: {file: "${data}/castilla/mobility", movement: trip, perTrip: 0.3}
# The first infections are placed by each zone's cases in the third week, which are among those fitted.
covariates: {file: "${data}/castilla/cases.csv", where: {date: 2020-03-15}, columns: {earlyCases: cases}, lag: -14}
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: beta}}
  transitions:
    - {from: E, to: I, rate: 1/4, counts: cases}
    - {from: I, to: R, rate: 1/4}
parameters: {beta: 0.4, kept: 0.4, seedsPerCase: 1, found: 0.25}
initial:
  - {region: all, state: E, count: seedsPerCase * earlyCases * 2320242 / population}
reporting:
  cases: {probability: found, delay: {distribution: gamma, mean: 5, sd: 3}, dispersion: 0.3}
interventions:
  # What the lockdown did besides cutting trips, which the matrices hold already.
  - {name: lockdown, from: 2020-03-15, contacts: {scale: kept}}
counterfactuals:
  no lockdown:
    - {remove: lockdown}
    - {from: 2020-03-08, mobility: {replay: {from: 2020-03-01, to: 2020-03-07}}}
  a week earlier:
    - {move: {lockdown: -7}}
    - {mobility: {replay: {from: 2020-03-08, to: 2020-06-27}}}
