# An epidemic built to meet the regressions' assumptions: each generation takes exactly one week,
# each case has a Poisson number of offspring, and hardly anybody is ever infected.
format: 1
name: Weekly generations
description: The places and all the numbers are made up.
start: 2021-01-04
days: 280
regions:
  - {id: east, population: 3000000}
  - {id: north, population: 3000000}
  - {id: south, population: 3000000}
  - {id: west, population: 3000000}
mobility:
  movement: trip
  perTrip: 2
  rows:
    - {origin: north, destination: east, trips: 600000}
    - {origin: east, destination: south, trips: 450000}
    - {origin: south, destination: west, trips: 750000}
    - {origin: west, destination: north, trips: 300000}
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: offspring / 0.002}}
  transitions:
    - {from: E, to: I, duration: {distribution: fixed, mean: 6.999}}
    - {from: I, to: R, duration: {distribution: fixed, mean: 0.002}}
parameters: {offspring: 0.68}
# One outbreak sweeps round the ring, which is what tells the sources of cases apart.
imports:
  - {region: north, rate: 400, to: 2021-01-10}
  - {region: all, rate: 4}
