# How will reported COVID-19 cases and deaths go on in 21 European countries?
# calibration/europe.yaml filters the drifts. Get the data with 'itinera data europe'.
# The numbers were chosen by backtests on the weeks up to 26 June 2021: see docs/validation.md.
format: 1
name: COVID-19 in 21 European countries
start: 2020-08-02
days: 504
engine: mean-field
regions: ${data}/europe-hub/regions.csv
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: beta}}
  transitions:
    - {from: E, to: I, rate: 0.4, counts: [cases, deaths]} # both are thinned copies of infections
    - {from: I, to: R, rate: 0.4}
drift:
  wander: {sd: 0.16, keep: 0.6, first: 0.2, tails: 4, toward: settled * population / last(S)}
  fatality: {sd: 0.25, keep: 0.97, first: 0.7}
  seeds: {sd: 0, first: 1.3, days: 10000} # how many are infected at the start is not known
parameters:
  beta: 0.4 * wander
  # R_t settles near 1, and a little lower the further prevalence is above its mean of nine months.
  settled: 0.96 * ((1 + last(I, 273)) / (1 + last(I))) ^ 0.06
initial:
  - {region: all, state: E, count: 0.0002 * population * seeds}
  - {region: all, state: I, count: 0.0002 * population * seeds}
reporting:
  cases: {probability: 0.5, delay: {distribution: gamma, mean: 3, sd: 2}, dispersion: 0.1}
  deaths: {probability: "min(1, 0.007 * fatality)", delay: {distribution: gamma, mean: 18, sd: 9}, dispersion: 0.15}
