format: 1
name: Stored
start: 2021-01-04
days: 28
seed: 5
replicates: 3
regions: [{id: A, population: 900}, {id: B, population: 600}]
ages: {groups: {young: 0.4, old: 0.6}, contacts: [[6, 3], [2, 4]]}
mobility: {rows: [{origin: A, destination: B, trips: 90}], symmetrise: true, movement: visit, away: 1/3}
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: beta * exp(trend) * warmth}}
  transitions:
    - {from: E, to: I, duration: {distribution: gamma, mean: 2, shape: 2}, counts: cases}
    - {from: I, to: R, rate: gamma}
parameters: {beta: 0.6, gamma: {old: 0.25, default: 0.3}}
splines: {trend: {values: [0, -0.2]}}
covariates: [{date: 2021-01-04, warmth: 1}, {date: 2021-01-18, warmth: 0.9}]
initial: [{region: A, state: I, count: 10}]
imports: [{region: B, rate: 0.1}]
reporting: {cases: {probability: 0.5, delay: {distribution: exponential, mean: 1}}}
interventions: [{name: masks, from: 2021-01-20, contacts: {scale: 0.7}}]
counterfactuals: {no masks: [{remove: masks}]}
