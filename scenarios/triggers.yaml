# Do local measures, switched by reported cases, work as well as one switch for everybody?
format: 1
name: Measures switched by reported cases
description: The places and all the numbers are made up.
start: 2021-01-04
days: 180
seed: 1
replicates: 40
regions: valley/regions.csv
mobility:
  radiation: {tripsPerResident: 0.08}
disease: seair
parameters: {betaAS: 0.35, betaIS: 0.5, kappaA: 0.2, kappaI: 0.2, gammaA: 0.25, kappaR: 0.25, kappaD: 0.004}
initial: [{region: city, state: E, count: 40}]
reporting:
  cases: {probability: 0.5, delay: {distribution: gamma, mean: 4, sd: 2}}
counterfactuals: # thresholds are reported cases per 100,000 in seven days
  local: [{contacts: {scale: 0.4}, trigger: {measure: cases, on: 150, off: 50, delay: 3}}]
  together: [{contacts: {scale: 0.4}, trigger: {measure: cases, on: 150, off: 50, delay: 3, together: true}}]
