# One closure, whose dates and strength closure-front.yaml chooses.
format: 1
name: One closure
description: The places and all the numbers are made up.
start: 2021-01-04
days: 300
seed: 1
replicates: 40
regions: [{id: town, population: 30000}, {id: villages, population: 10000}]
mobility: {rows: [{origin: villages, destination: town, trips: 1500}], symmetrise: true}
disease:
  states: [S, E, I, H, R, D]
  infection: {from: S, to: E, by: {I: 0.6}}
  transitions:
    - {from: E, to: I, rate: 1/3, counts: cases}
    - {from: I, to: H, rate: 0.06 / 4, counts: admissions}
    - {from: I, to: R, rate: 0.94 / 4}
    - {from: H, to: D, rate: 0.25 / 10, counts: deaths}
    - {from: H, to: R, rate: 0.75 / 10}
initial: [{region: town, state: E, count: 60}]
imports: [{region: town, rate: 0.2}]
interventions:
  - {name: closure, from: 2021-01-04, to: 2021-01-04, shift: 14, contacts: {scale: 0.5}}
