# Influenza in households, as in the Longini-Koopman model. Run it with --final-sizes.
# The escape probabilities are the maximum-likelihood estimates from the Tecumseh study's 566 households
# (1977-78 and 1980-81; Addy, Longini and Haber 1991). There are a hundred copies of each household.
format: 1
name: Influenza in Tecumseh's households
description: A household's size is its susceptible members. The dates and the length of the season are made up.
start: 1977-12-01
days: 90
regions: [{id: tecumseh, population: 140900}]
settings:
  community: {weight: 0}
  # With crowding 1, each housemate is met at the rate beta, whatever the size.
  home: {kind: household, sizes: {1: 133, 2: 189, 3: 108, 4: 106, 5: 30}, crowding: 1}
disease:
  states: [S, I, R]
  infection: {from: S, to: I, by: {I: -log(escapeHousemate) / 4}}
  transitions: [{from: I, to: R, duration: {distribution: fixed, mean: 4}}]
parameters: {escapeCommunity: 0.8684, escapeHousemate: 0.8391}
imports: [{rate: -log(escapeCommunity) * population / 60, to: 1978-01-29}]
