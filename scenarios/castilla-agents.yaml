# Do the daily trips between 245 health zones help to forecast Castilla y León's second and third waves?
# calibration/castilla-agents.yaml filters the drifts. Needs 'itinera data castilla'.
format: 1
name: Castilla y León, June 2020 to February 2021
start: 2020-06-21
days: 252
regions: ${data}/castilla/regions.csv
shapes: ${data}/castilla/regions.geojson
mobility: {file: "${data}/castilla/mobility", tripsPerVisit: 2} # out and back
disease:
  states: [S, E, I, R, D]
  infection: {from: S, to: E, by: {I: beta}}
  transitions:
    - {from: E, to: I, rate: 0.4, counts: cases}
    - {from: I, to: R, rate: 0.4}
    - {from: I, to: D, rate: 0.003 * fatality, counts: deaths} # assumed: about 0.7% of infections
    # The published deaths stay above 50 a week through July, when there were few cases, so some have other causes.
    - {from: S, to: D, rate: 3e-6, counts: deaths}
drift:
  wander: {sd: 0.22, keep: 0.6, first: 0.2, tails: 4, shared: 0.95, toward: settled * population / last(S)}
  fatality: {sd: 0.35, keep: 0.97, first: 0.7, shared: 0.95}
parameters:
  beta: 0.4 * wander # so that wander is R0
  # R_t settles near 1, and a little lower the further prevalence is above its mean of nine months.
  settled: 0.96 * ((1 + last(I, 273)) / (1 + last(I))) ^ 0.06
initial:
  - {region: all, state: E, count: 500}
  - {region: all, state: I, count: 500}
imports: [{region: all, rate: 30}] # assumed
reporting:
  cases: {probability: 0.6, delay: {distribution: gamma, mean: 3, sd: 2}, dispersion: 0.3}
  deaths: {delay: {distribution: gamma, mean: 15, sd: 8}, dispersion: 0.15}
