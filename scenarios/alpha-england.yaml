# Alpha replaces earlier variants in England. The tests see only whether the S gene fails, which it
# did for Alpha and for a few older lineages. Those are 'dropout', and spread like the rest.
format: 1
name: Alpha in England
description: The regions do not infect each other. The values here are round starting points, which the fits replace.
start: 2020-09-22
days: 105
replicates: 4
regions: # the census of 2021 (Office for National Statistics), to the nearest 10,000
  rows:
    - {id: East of England, population: 6330000}
    - {id: London, population: 8800000}
    - {id: Midlands, population: 10830000}
    - {id: North East and Yorkshire, population: 8120000}
    - {id: North West, population: 7420000}
    - {id: South East, population: 9280000}
    - {id: South West, population: 5700000}
disease: # the mean generation time is 5.5 days, as in Davies et al. (2021)
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: reproduction / 4}}
  transitions:
    - {from: E, to: I, duration: {distribution: gamma, mean: 2.5, shape: 2}}
    - {from: I, to: R, duration: {distribution: gamma, mean: 4, shape: 2}, counts: cases}
variants:
  earlier: {arrival: {count: infected * (1 - dropoutShare) * population}}
  dropout: {arrival: {count: infected * dropoutShare * population}}
  alpha: {transmissibility: advantage, arrival: {count: infected * alphaShare * population}}
parameters:
  # The earlier variants' R0 changes on 14 October (tiers), 5 November (lockdown), 2 December (tiers) and 20 December (tier 4).
  reproduction: if(t < 22, rAutumn, if(t < 44, rTiers, if(t < 71, rLockdown, if(t < 89, rDecember, rChristmas))))
  rAutumn: 1.2
  rTiers: 1.1
  rLockdown: 0.85
  rDecember: 1.1
  rChristmas: 0.9
  advantage: 1.6
  infected: 0.001
  dropoutShare: 0.03
  alphaShare: 0.001
reporting:
  cases: {probability: 0.5, dispersion: 0.07} # assumed; a week's count then scatters by a tenth
