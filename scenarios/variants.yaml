# Three variants, a vaccine in three doses, and hospitals that can fill.
format: 1
name: Three variants and a vaccine
description: The places, the variants and the vaccine are made up. The course of the disease is the hospital preset's.
start: 2021-01-04
days: 450
seed: 1
replicates: 10
regions: valley/regions.csv
mobility:
  radiation: {tripsPerResident: 0.08}
ages:
  groups: {0-19: 0.22, 20-64: 0.58, 65+: 0.2}
  contacts: # a row is one person's day
    - [8, 5.3, 0.55]
    - [2, 8, 0.9]
    - [0.6, 2.6, 2.5]
disease: hospital
parameters:
  beta: 0.155
  wardBeds: 0.0025 * population
  icuBeds: 0.0003 * population
variants:
  original:
    arrival: {count: 200}
  faster:
    transmissibility: 1.6
    severity: 1.4
    arrival: {date: 2021-02-15, rate: 0.5, region: port}
    protection: {original: 0.9}
  evasive:
    transmissibility: 2
    severity: 0.5
    arrival: {date: 2021-08-01, rate: 0.5, region: port}
    protection: {original: 0.3, faster: 0.3, partial: 0.15, full: 0.45}
vaccines:
  partial: {infection: 0.5, severe: 0.6}
  full: {infection: 0.8, spread: 0.3, severe: 0.8, lasts: 240, wanesTo: partial}
interventions:
  - name: roll-out
    from: 2021-04-01
    ages: [20-64, 65+]
    vaccination:
      vaccine: partial
      dosesPerDay: 0.005 * population
      per: region
      priority: [65+]
      uptake: 0.8
      delay: 14
      later:
        - {after: 28, vaccine: full, uptake: 0.95, delay: 7}
        - {after: 180, vaccine: full, uptake: 0.7, delay: 7}
counterfactuals:
  no vaccine: [{remove: roll-out}]
  a month earlier: [{move: {roll-out: -30}}]
  twice the intensive care: [{parameters: {icuBeds: {scale: 2}}}]
