format: 1
name: Stored, with settings
start: 2021-01-04
days: 28
seed: 5
replicates: 3
regions: [{id: A, population: 900}, {id: B, population: 600}]
ages: {groups: {young: 0.4, old: 0.6}, contacts: [[6, 3], [2, 4]]}
settings:
  home: {kind: household, sizes: {1: 2, 2: 3, 4: 3}, weight: 0.8}
  school: {kind: group, sizes: 20, ages: [young], weekdays: [1, 1, 1, 1, 1, 0, 0]}
  work:
    kind: group
    sizes: {5: 6, 20: 3}
    ages: [old]
    share: 0.7
    commuters: [{origin: A, destination: B, commuters: 60}]
    weight: 0.5
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: 0.3 * wander}}
  transitions:
    - {from: E, to: I, rate: 0.5, counts: cases}
    - {from: I, to: R, rate: 0.3}
drift: {wander: {sd: 0.2, keep: 0.7, by: all}}
initial: [{region: A, state: I, count: 10}]
reporting: {cases: {probability: 0.5, dispersion: 0.1}}
interventions:
  - testing: {states: [I], probability: 0.1, tracing: {probability: {home: 1}, closes: {school: 5}, delay: 1}}
counterfactuals: {closure: [{from: 2021-01-11, settings: {school: closed}}]}
