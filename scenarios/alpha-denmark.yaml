# Alpha begins to replace earlier variants in Denmark. The data have no totals of cases, so the
# earlier variants are assumed to hold steady, at about 2,500 infections a day.
format: 1
extends: alpha-england.yaml
name: Alpha in Denmark
start: 2020-11-23
days: 70
regions: # approximate
  rows:
    - {id: Hovedstaden, population: 1850000}
    - {id: Midtjylland, population: 1330000}
    - {id: Nordjylland, population: 590000}
    - {id: Sjaelland, population: 840000}
    - {id: Syddanmark, population: 1220000}
variants:
  earlier: {arrival: {count: infected * population}}
  dropout: null
parameters:
  reproduction: 1
  infected: 0.0024
  dropoutShare: null
  rAutumn: null
  rTiers: null
  rLockdown: null
  rDecember: null
  rChristmas: null
reporting: null
