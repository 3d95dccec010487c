# How much does tracing add to testing, when a few people do most of the spreading?
format: 1
name: Test, trace and isolate
description: The places and all the numbers are made up.
start: 2021-01-04
days: 120
seed: 1
replicates: 40
regions: valley/regions.csv
mobility:
  radiation: {tripsPerResident: 0.08}
disease: {preset: seair, infectiousness: {shape: 0.4}}
parameters: {betaAS: 0.25, betaIS: 0.55, kappaA: 0.1, kappaI: 0.2, gammaA: 0.25, kappaR: 0.25, kappaD: 0.004}
initial: [{region: all, state: E, count: 150}]
counterfactuals:
  stay home when ill:
    - {from: 2021-01-18, stayHome: {states: [I], compliance: 0.3, contacts: 0.2}}
  testing:
    - {from: 2021-01-18, testing: {states: [I], probability: 0.2, contacts: 0.2}}
  testing and tracing:
    - from: 2021-01-18
      testing: {states: [I], probability: 0.2, contacts: 0.2, tracing: {probability: 0.6, delay: 1}}
