# Fitted to the provinces' deaths up to 1 October 2020, does the agent model foresee the next
# four weeks? The periods are those of Rapti et al. (2023).
#
# Needs 'itinera data andalusia'.
format: 1
name: Deaths in Andalusia, July to October 2020
description: >-
  8,464,411 agents, fitted to weekly deaths in each province. Transmission changes steadily from
  10 July to 1 September and then stays as it is, so the forecast assumes no change in behaviour.
scenario: ../scenarios/andalusia.yaml
set:
  betaAS: beta
  betaIS: beta
  splines:
    beta:
      knots: [2020-07-10, 2020-09-01]
      values: [betaJuly, betaSeptember]
  # The paper's first cases go with its very low death rate, so they are fitted again here.
  initial: [{region: all, state: E, count: firstExposed}]
  # In SEAIR people die three days after onset. Real deaths come about two weeks later still.
  reporting:
    deaths: {delay: {distribution: gamma, mean: 14, sd: 7}, dispersion: 0.5}
observed:
  file: ${data}/andalusia/observed.csv
  measures: [deaths]
  aggregate: week
fit: {to: 2020-10-01}
priors:
  betaJuly: uniform(0.3, 0.65)
  betaSeptember: uniform(0.25, 0.45)
  firstExposed: log-uniform(20, 2000)
  # An assumption, which deaths alone cannot test: about 1% of infections end in death.
  kappaD: log-normal(log(0.007), 0.25)
method: abc-smc
budget: 15000
particles: 500
