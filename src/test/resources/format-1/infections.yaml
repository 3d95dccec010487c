format: 1
start: 2021-01-04
days: 28
engine: mean-field
regions: [{id: A, population: 1000}]
disease:
  states: [S, I1, I2, R1, R2]
  infection:
    - {from: S, to: I1, by: {I1: 0.6}, counts: old}
    - {from: {S: 1, R1: 0.25}, to: I2, by: {I2: 0.9}, counts: new}
  transitions: [{from: I1, to: R1, rate: 0.3}, {from: I2, to: R2, rate: 0.3}]
initial: [{region: A, state: I1, count: 20}, {region: A, state: I2, count: 1}]
