format: 1
name: Stored, with variants and vaccines
start: 2021-01-04
days: 28
seed: 5
replicates: 3
regions: [{id: A, population: 900}, {id: B, population: 600}]
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: 0.55 * wander}}
  transitions:
    - {from: E, to: I, rate: 0.5, counts: cases}
    - {from: I, to: R, rate: 0.3}
variants:
  old: {arrival: {region: A, count: 10}}
  new: {transmissibility: 1.5, arrival: {date: 2021-01-11, rate: 0.5}, protection: {old: 0.6}}
vaccines:
  first: {infection: 0.5, lasts: 60}
  second: {infection: 0.9}
drift: {wander: {sd: 0.2, keep: 0.7}}
reporting: {cases: {probability: 0.5, dispersion: 0.1}}
interventions:
  - name: campaign
    vaccination: {doses: doses.csv, vaccine: first, delay: 3, later: [{after: 7, vaccine: second}]}
counterfactuals: {no campaign: [{remove: campaign}]}
