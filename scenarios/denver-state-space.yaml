# The paper's own model: one Euler step a day, gamma noise on detection and death, and noisy counts.
format: 1
extends: denver.yaml
engine: mean-field
integrator: daily-euler
noise:
  epsilonCases: {shape: 100}
  epsilonDeaths: {shape: 100}
parameters:
  eta: psi * eta0 * epsilonCases
  delta: omega * delta0 * epsilonDeaths
  phiCases: 1.6
  phiDeaths: 0.6
reporting:
  cases: {dispersion: 1 / phiCases}
  deaths: {dispersion: 1 / phiDeaths}
