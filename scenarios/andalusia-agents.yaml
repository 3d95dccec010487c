# How did cases and deaths go on in Andalusia's eight provinces in the autumn of 2020?
# calibration/andalusia-agents.yaml filters the drifts. Needs 'itinera data andalusia'.
format: 1
name: Andalusia, June to December 2020
start: 2020-06-26
days: 189
regions: ${data}/andalusia/regions.csv
mobility: ${data}/andalusia/mobility.csv # the INE's commuters, measured on Wednesdays and Sundays
disease: seair
drift:
  wander: {sd: 0.22, keep: 0.6, first: 0.2, tails: 4, shared: 0.8, toward: settled * population / last(S)}
  fatality: {sd: 0.35, keep: 0.97, first: 0.7, shared: 0.8}
  seeds: {sd: 0, first: 1.3, days: 10000} # how many are infected at the start is not known
parameters:
  # The rates of progression are those of Rapti et al. (2023), Table 2, with mobility.
  kappaA: 0.313
  kappaI: 0.279
  gammaA: 0.318
  kappaR: 0.320
  kappaD: 0.004 * fatality # assumed: about 0.6% of infections end in death
  betaAS: 0.32 * wander # so that wander is R0
  betaIS: betaAS
  # R_t settles near 1, and a little lower the further prevalence is above its mean of nine months.
  settled: 0.96 * ((1 + last(I, 273)) / (1 + last(I))) ^ 0.06
initial:
  - {region: all, state: E, count: 0.00001 * population * seeds}
  - {region: all, state: A, count: 0.00002 * population * seeds}
imports: [{region: all, rate: 8}] # assumed
reporting:
  cases: {delay: {distribution: gamma, mean: 5, sd: 3}, dispersion: 0.1}
  # In SEAIR people die three days after onset. Real deaths come about two weeks later still.
  deaths: {delay: {distribution: gamma, mean: 14, sd: 7}, dispersion: 0.15}
