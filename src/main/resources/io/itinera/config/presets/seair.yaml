# Rapti et al. (2023), "The Role of Mobility in the Dynamics of the COVID-19 Epidemic in
# Andalusia", eqs. 1-8. A is asymptomatic and U has recovered from it.
# As in the paper, the dead stay in the denominator.
format: 1
states: [S, E, A, I, U, R, D]
dead: [D]
infection: {from: S, to: E, by: {A: betaAS, I: betaIS}}
transitions:
  - {from: E, to: A, rate: kappaA}
  - {from: E, to: I, rate: kappaI, counts: cases}
  - {from: A, to: U, rate: gammaA}
  - {from: I, to: R, rate: kappaR}
  - {from: I, to: D, rate: kappaD, counts: deaths}
