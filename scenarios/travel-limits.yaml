# Can cutting travel keep an outbreak in the port, or only slow it?
format: 1
name: Travel limits round a port
description: The places and all the numbers are made up.
start: 2021-01-04
days: 100
seed: 1
replicates: 40
regions: valley/regions.csv
mobility:
  radiation: {tripsPerResident: 0.08}
disease: seir
parameters: {beta: 0.45, sigma: 1/3, gamma: 1/4}
imports: [{region: port, rate: 1}]
counterfactuals:
  early cordon: [{from: 2021-01-08, mobility: {cordon: [port]}}]
  leaky cordon: [{from: 2021-01-08, mobility: {cordon: [port], scale: 0.1}}]
  half the trips: [{from: 2021-01-25, mobility: {scale: 0.5}}]
  closed border: [{from: 2021-01-25, imports: {scale: 0}}]
