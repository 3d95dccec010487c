# What would less travel from 19 October 2020 have done to Belgium's second wave?
#
# The municipalities and their commuters are real: 'itinera data belgium'. The waiting times and the
# share of cases found are assumed. calibration/belgium-agents.yaml fits the parameters.
format: 1
name: Belgium, autumn 2020
start: 2020-09-07
days: 98
replicates: 40
regions: ${data}/belgium/regions.csv
shapes: ${data}/belgium/regions.geojson
mobility: {file: "${data}/belgium/mobility.csv.gz", weekdays: [1, 1, 1, 1, 1, 0.3, 0.3]}
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: beta}}
  transitions:
    - {from: E, to: I, rate: 1/3, counts: cases}
    - {from: I, to: R, rate: 1/4}
splines:
  beta:
    knots: [2020-09-07, 2020-10-01, 2020-10-15, 2020-10-29]
    values: [september, earlyOctober, midOctober, november]
parameters: {september: 0.33, earlyOctober: 0.45, midOctober: 0.4, november: 0.17, firstExposed: 7000}
initial:
  - {region: all, state: E, count: firstExposed}
  - {region: all, state: I, count: firstExposed}
reporting:
  cases: {probability: 0.4, delay: {distribution: gamma, mean: 6, sd: 2}}
counterfactuals:
  # The paper's low scenario is April's matrix, which is not public. Half the trips stand in for it.
  low mobility: [{from: 2020-10-19, mobility: {scale: 0.5}}]
  no mobility: [{from: 2020-10-19, mobility: {scale: 0}}]
