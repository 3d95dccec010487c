# Four made-up towns for the coverage study.
format: 1
start: 2021-01-04
days: 56
regions:
  - {id: a, population: 1500}
  - {id: b, population: 1000}
  - {id: c, population: 800}
  - {id: d, population: 700}
mobility:
  symmetrise: true
  rows:
    - {origin: a, destination: b, trips: 240}
    - {origin: a, destination: c, trips: 80}
    - {origin: b, destination: c, trips: 100}
    - {origin: c, destination: d, trips: 120}
disease: seair
parameters: {betaAS: beta * 0.7, betaIS: beta, kappaA: 0.3, kappaI: 0.3, gammaA: 0.3, kappaR: 0.3}
initial: [{region: a, state: E, count: 20}]
reporting:
  cases: {probability: detected, delay: {distribution: gamma, mean: 3, sd: 2}}
