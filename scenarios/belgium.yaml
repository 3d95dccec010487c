# How did Belgium's second wave go on in its 581 municipalities, and does commuting help to forecast it?
#
# The municipalities and their commuters are real: 'itinera data belgium'. The waiting times and the
# share of cases found are assumed. calibration/belgium-agents.yaml filters the drift.
format: 1
name: Belgium, July to December 2020
start: 2020-07-13
days: 161
regions: ${data}/belgium/regions.csv
shapes: ${data}/belgium/regions.geojson
mobility: {file: "${data}/belgium/mobility.csv.gz", weekdays: [1, 1, 1, 1, 1, 0.3, 0.3]}
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: beta}}
  transitions:
    - {from: E, to: I, rate: 0.4, counts: cases}
    - {from: I, to: R, rate: 0.4}
drift:
  wander: {sd: 0.25, keep: 0.7, first: 0.2, tails: 4, shared: 0.95, toward: settled * population / last(S)}
  testing: {sd: 0.2, keep: 0.5, tails: 4, shared: 0.95} # rules and backlogs change the share found everywhere at once
  seeds: {sd: 0, first: 1.3, days: 10000} # how many are infected at the start is not known
parameters:
  beta: 0.4 * wander # so that wander is R0
  # R_t settles near 1, and a little lower the further prevalence is above its mean of nine months.
  settled: 0.96 * ((1 + last(I, 273)) / (1 + last(I))) ^ 0.06
initial:
  - {region: all, state: E, count: 0.0001 * population * seeds}
  - {region: all, state: I, count: 0.0001 * population * seeds}
imports: [{region: all, rate: 100}] # assumed
reporting:
  cases: {probability: "min(1, 0.5 * testing)", delay: {distribution: gamma, mean: 3, sd: 2}, dispersion: 0.1}
counterfactuals:
  # The paper's low scenario is April's matrix, which is not public. Half the trips stand in for it.
  low mobility: [{from: 2020-10-19, mobility: {scale: 0.5}}]
  no mobility: [{from: 2020-10-19, mobility: {scale: 0}}]
