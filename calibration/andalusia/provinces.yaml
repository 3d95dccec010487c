# The fit of Rapti et al. (2023) to cumulative deaths, for provinces without travel between them.
#
# The paper does not print its bounds, so these are ours. Deaths fix only a few combinations of the
# seven rates, so the residuals and R_t mean more than any one rate does.
format: 1
name: Andalusia, provinces without mobility
scenario: ../../scenarios/andalusia.yaml
set: {mobility: null, counterfactuals: null}
observed: {file: "${data}/andalusia/observed.csv", measures: deaths, sumRegions: true}
fit: {to: 2020-10-01}
compare: cumulative
priors:
  betaIS: uniform(0.2, 0.6)
  betaAS: uniform(0.2, 0.6)
  kappaA: uniform(0.2, 0.5)
  kappaI: uniform(0.2, 0.5)
  gammaA: uniform(0.15, 0.5)
  kappaR: uniform(0.15, 0.5)
  kappaD: log-uniform(0.00002, 0.002)
method: maximum-likelihood
likelihood: relative-squares
budget: 4000
replicates: 1
