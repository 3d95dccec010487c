format: 1
name: Three made-up towns
start: 2021-01-04
days: 84
regions: regions.csv
mobility: {file: trips.csv, movement: visit}
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: beta}}
  transitions:
    - {from: E, to: I, rate: 1/3, counts: cases}
    - {from: I, to: R, rate: 1/4}
parameters:
  beta: 0.5 # infectious contacts a day; a guess
  kept: 0.5 # the share of contacts left under the closure; a guess
initial:
  - {region: A, state: E, count: 30}
reporting:
  cases: {probability: 0.4}
interventions: # what really happened
  - {name: closure, from: 2021-02-08, contacts: {scale: kept}}
counterfactuals:
  no closure: [{remove: closure}]
  a week earlier: [{move: {closure: -7}}]
