# The best fit of the baseline model of Berke et al. (2022), within the paper's own bounds.
format: 1
name: Andorra, model i
scenario: ../../scenarios/andorra.yaml
set: {b1: 0, b3: 0}
observed: {file: "${data}/andorra/smoothed.csv", columns: {R: cumulative_cases}, measures: R}
fit: {to: 2020-05-31}
priors:
  gamma: uniform(0.1, 0.5)
  b0: uniform(0, 2)
  firstInfectious: uniform(40, 4000)
  firstExposed: uniform(max(40, firstInfectious - 3000), min(4000, firstInfectious + 3000))
method: maximum-likelihood
budget: 16000
replicates: 20
