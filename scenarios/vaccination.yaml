# With few doses, should they go first to those who die most or those who spread most?
format: 1
name: Who to vaccinate first
description: The places and all the numbers are made up.
start: 2021-01-04
days: 200
seed: 1
replicates: 40
regions: valley/regions.csv
mobility:
  radiation: {tripsPerResident: 0.08}
ages:
  groups: {young: 0.25, adult: 0.55, old: 0.2}
  contacts: # a row is one person's day
    - [9, 4.4, 0.4]
    - [2, 8, 0.8]
    - [0.5, 2.2, 2.5]
disease:
  states: [S, E, I, R, D, V]
  infection: {from: S, to: E, by: {I: 0.4}}
  transitions:
    - {from: E, to: I, rate: 1/3, counts: cases}
    - {from: I, to: D, rate: fatality / 4, counts: deaths}
    - {from: I, to: R, rate: (1 - fatality) / 4}
    - {from: R, to: S, duration: {distribution: gamma, mean: 365, shape: 4}} # immunity wanes
parameters:
  fatality: {young: 0.0001, adult: 0.003, old: 0.06}
initial: [{region: city, state: E, count: 60}]
counterfactuals:
  old first:
    - vaccination: {dosesPerDay: 600, to: V, priority: [old, adult], uptake: 0.8, efficacy: 0.85, delay: 14}
  young first:
    - vaccination: {dosesPerDay: 600, to: V, priority: [young, adult], uptake: 0.8, efficacy: 0.85, delay: 14}
