# Berke et al. (2022), PLoS ONE 17(4): e0264860.
# Their reported cases are a thinned, delayed copy of removals: see 'reporting'.
format: 1
states: [S, E, I, R]
infection: {from: S, to: E, by: {I: beta}}
transitions:
  - {from: E, to: I, rate: sigma}
  - {from: I, to: R, rate: gamma, counts: removals}
