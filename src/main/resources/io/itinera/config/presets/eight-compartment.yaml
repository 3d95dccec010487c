# "Tracking the Transmission Dynamics of COVID-19 with a Time-Varying State-Space Model", eqs. 1-8.
# u is undetected and d detected; Ud is detected and no longer infectious.
# The denominator follows the authors' code; their text also leaves out Ru and Rd.
format: 1
states: [S, E, Iu, Id, Ru, Ud, Rd, Dd]
mixing: [S, E, Iu, Id, Ru, Ud, Rd]
dead: [Dd]
infection: {from: S, to: E, by: {Iu: beta, Id: beta * tau}}
transitions:
  - {from: E, to: Iu, rate: alpha}
  - {from: Iu, to: Ru, rate: rho}
  - {from: Iu, to: Id, rate: eta, counts: cases}
  - {from: Id, to: Ud, rate: nu}
  - {from: Ud, to: Rd, rate: gamma}
  - {from: Ud, to: Dd, rate: delta, counts: deaths}
