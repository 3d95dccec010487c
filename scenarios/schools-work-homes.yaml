# Which averts the most infections for each day lost: closing schools, working from home or quarantining households?
format: 1
name: Schools, workplaces and homes
description: The places and all the numbers are made up.
start: 2021-01-04
days: 180
seed: 1
replicates: 20
regions: [{id: city, name: The city, population: 60000}, {id: suburb, name: The suburb, population: 40000}]
ages:
  groups: {0-4: 5, 5-17: 15, 18-39: 28, 40-64: 33, 65+: 19}
  contacts: [[1, 1, 2, 2, 1], [0.3, 3, 2, 2, 1], [0.4, 1, 3, 2, 1], [0.3, 1, 2, 3, 1], [0.3, 0.8, 1.5, 2, 2]]
settings:
  home: {kind: household, sizes: {1: 26, 2: 30, 3: 20, 4: 18, 5: 6}, weight: 1}
  school: {kind: group, sizes: 25, ages: [5-17], weight: 1.4, weekdays: [1, 1, 1, 1, 1, 0, 0]}
  work:
    kind: group
    sizes: {5: 6, 20: 3}
    ages: [18-39, 40-64]
    share: 0.7
    commuters: [{origin: suburb, destination: city, trips: 8000}, {origin: city, destination: suburb, trips: 2000}]
    weight: 1
    weekdays: [1, 1, 1, 1, 1, 0, 0]
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: beta}}
  transitions:
    - {from: E, to: I, duration: {distribution: gamma, mean: 3, shape: 3}, counts: cases}
    - {from: I, to: R, duration: {distribution: gamma, mean: 5, shape: 3}}
parameters: {beta: 0.15}
initial: [{region: all, state: E, count: 100}]
counterfactuals:
  close schools:
    - {from: 2021-02-01, settings: {school: {away: 1, atHome: 1.25}}}
  work from home:
    - {from: 2021-02-01, settings: {work: {away: 0.4, atHome: 1.25}}}
  quarantine households:
    - from: 2021-02-01
      testing: {states: [I], probability: 0.12, days: 7, contacts: 0.1, tracing: {probability: {home: 1}, days: 10}}
