format: 1
name: Stored, with drift
start: 2021-01-04
days: 28
seed: 5
regions: [{id: A, population: 900}, {id: B, population: 600}]
mobility: {rows: [{origin: A, destination: B, trips: 90}], symmetrise: true}
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: 0.6 * wander}}
  transitions:
    - {from: E, to: I, duration: {distribution: gamma, mean: 2, shape: 2}, counts: cases}
    - {from: I, to: R, rate: 0.3}
drift: {wander: {sd: 0.2, keep: 0.7}}
initial: [{region: A, state: I, count: 10}]
imports: [{region: B, rate: 0.1}]
reporting: {cases: {probability: 0.5, delay: {distribution: exponential, mean: 1}, dispersion: 0.1}}
counterfactuals: {masks: [{from: 2021-01-11, contacts: {scale: 0.7}}]}
