# The same for Andalusia as one population, whose first cases are fitted too.
format: 1
extends: provinces.yaml
name: Andalusia as one node
set:
  regions: [{id: andalusia, name: Andalusia, population: 8464411}]
  initial: [{state: E, count: firstExposed}, {state: A, count: firstAsymptomatic}, {state: I, count: firstInfectious}]
observed:
  sumRegions: null
  lookup:
    [{from: 04, to: andalusia}, {from: 11, to: andalusia}, {from: 14, to: andalusia}, {from: 18, to: andalusia},
     {from: 21, to: andalusia}, {from: 23, to: andalusia}, {from: 29, to: andalusia}, {from: 41, to: andalusia}]
priors:
  firstExposed: uniform(100, 2000)
  firstAsymptomatic: uniform(100, 2000)
  firstInfectious: uniform(100, 2000)
budget: 8000
