# How does the outbreak of July 2020 in Almería and Granada spread through Andalusia?
#
# The model and its numbers are from Rapti et al. (2023), "The Role of Mobility in the Dynamics of the
# COVID-19 Epidemic in Andalusia".
format: 1
name: Andalusia, July to October 2020
description: >-
  The SEAIR model of Rapti et al. (2023), with one agent for each resident. The parameters are the
  paper's separate medians, fitted with daily phone data; the trips here are its gravity estimate.
  This illustrates the model, and is not a fit.
start: 2020-07-10
days: 112
seed: 1
replicates: 40
regions: andalusia/regions.csv # Table 3, with rough coordinates of the capitals for maps
mobility:
  # Table 6, vehicle trips a day. Its first column is illegible, so it mirrors the first row.
  file: andalusia/trips.csv
  symmetrise: true # so that no province drains
  movement: relocate
  travellers: [S, E, A, I] # eqs. 10-16
disease: seair
parameters: # Table 2, metapopulation with mobility
  betaIS: 0.394443
  betaAS: 0.412055
  kappaA: 0.313193
  kappaI: 0.278822
  gammaA: 0.318094
  kappaR: 0.320300
  kappaD: 0.000455
initial: andalusia/initial.csv # Table 3
counterfactuals: # for 'itinera compare'
  no travel: [{from: 2020-08-01, mobility: {scale: 0}}]
  a tenth fewer contacts: [{from: 2020-09-01, contacts: {scale: 0.9}}]
