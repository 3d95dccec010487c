format: 1
start: 2021-01-04
days: 60
engine: mean-field
regions: [{id: A, population: 10000}]
disease: hospital
parameters: {beta: 0.5, wardBeds: 20, icuBeds: 2}
initial: [{region: A, state: I, count: 50}]
