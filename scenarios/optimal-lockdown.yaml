# The SIR lockdown problem of epirecipes/EpiPolicies: 20 days at half the transmission.
format: 1
name: One lockdown of twenty days
description: A textbook epidemic. The place and all the numbers are made up.
start: 2021-01-04
days: 100
seed: 1
regions: [{id: country, population: 1000000}]
disease: sir
parameters: {beta: 0.5, gamma: 0.25}
initial: [{region: country, state: I, count: 10000}]
interventions:
  - {name: lockdown, from: 2021-01-04, to: 2021-01-23, contacts: {scale: 0.5}}
