# How does influenza run through a closed school?
#
# The parameters are round numbers near those that calibration/boarding-school.yaml finds.
format: 1
name: Influenza in a boarding school, 1978
start: 1978-01-18
days: 18
seed: 1
replicates: 200
regions: [{id: school, name: The school, population: 763}]
disease:
  states: [susceptible, latent, infectious, inBed, recovered]
  infection: {from: susceptible, to: latent, by: {infectious: beta}}
  transitions: # a boy in bed is isolated
    - {from: latent, to: infectious, duration: {distribution: gamma, mean: 1, shape: 2}}
    - {from: infectious, to: inBed, duration: {distribution: gamma, mean: daysInfectious, shape: 2}}
    - {from: inBed, to: recovered, duration: {distribution: gamma, mean: daysInBed, shape: 2}}
parameters: {beta: 4.5, daysInfectious: 1.5, daysInBed: 2}
initial: [{state: latent, count: 1}] # the first case, and its date, are assumed
