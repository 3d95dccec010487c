# A campaign for each age group. doses-split.yaml shares one supply among them.
format: 1
name: Three campaigns
description: The place and all the numbers are made up.
start: 2021-01-04
days: 250
seed: 1
replicates: 40
regions: [{id: town, population: 20000}]
ages:
  groups: {young: 0.25, adult: 0.55, old: 0.2}
  contacts: # a row is one person's day
    - [9, 4.4, 0.4]
    - [2, 8, 0.8]
    - [0.5, 2.2, 2.5]
disease:
  states: [S, E, I, R, D, V]
  infection: {from: S, to: E, by: {I: 0.5}}
  transitions:
    - {from: E, to: I, rate: 1/3, counts: cases}
    - {from: I, to: D, rate: fatality / 4, counts: deaths}
    - {from: I, to: R, rate: (1 - fatality) / 4}
parameters:
  fatality: {young: 0.002, adult: 0.02, old: 0.2}
  forYoung: 50 # doses a day, here by population
  forAdults: 110
  forOld: 40
initial: [{region: town, state: E, count: 100}]
interventions:
  - {name: young, to: 2021-01-23, ages: [young], vaccination: {dosesPerDay: forYoung, to: V, efficacy: 0.9}}
  - {name: adults, to: 2021-01-23, ages: [adult], vaccination: {dosesPerDay: forAdults, to: V, efficacy: 0.9}}
  - {name: old, to: 2021-01-23, ages: [old], vaccination: {dosesPerDay: forOld, to: V, efficacy: 0.9}}
