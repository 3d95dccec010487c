# Andorra with a population that changes, as the phone census of Berke et al. (2022) measures it.
# It has their model's values, and is not a fit.
#
# Subscribers stand for people. Anybody present is as likely to leave as anybody else, which is not
# true of residents and tourists, and the million people abroad are never infectious on arrival
# unless they were infected in Andorra.
format: 1
extends: andorra.yaml
name: Andorra with open borders
engine: fast
regions:
  - {id: andorra, name: Andorra, population: 66130} # present on 14 March, less those who left
  - {id: abroad, name: Abroad, population: 1000000}
mobility:
  file: ${data}/andorra/daily.csv
  pairColumns: {entrances: [abroad, andorra], departures: [andorra, abroad]}
  movement: relocate
parameters:
  beta: {andorra: b0 + b1 * trips^b2 + b3 * entrances^b4, abroad: 0}
reporting:
  R: null
  removals: {probability: 1/11}
counterfactuals: null
