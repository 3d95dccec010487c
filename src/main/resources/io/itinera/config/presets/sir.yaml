# Berke et al. (2022), PLoS ONE 17(4): e0264860, without the latent state.
# Their reported cases are a thinned, delayed copy of removals: see 'reporting'.
format: 1
states: [S, I, R]
infection: {from: S, to: I, by: {I: beta}}
transitions:
  - {from: I, to: R, rate: gamma, counts: removals}
