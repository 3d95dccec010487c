# How much infection rides on trips, when 2.3 million people travel as their phones say they did?
#
# Needs the data of Slater, Brown, Rosenthal and Mateu (2025), "Leveraging cellphone-derived
# mobility networks to assess COVID-19 travel risk", in the data folder: 'itinera data castilla'.
format: 1
name: Castilla y León, March 2020 to February 2021
description: >-
  The 245 health zones and their daily trips are real. The disease parameters and the first cases
  are made up: this shows what the measured changes in travel do by themselves, and is not a fit.
start: 2020-03-01
days: 365
seed: 1
replicates: 10
regions: ${data}/castilla/regions.csv
mobility:
  file: ${data}/castilla/mobility
  # The matrices count trips, not people: about two a head each day, and up to 14 in some zones.
  # So each trip adds contacts, and nobody is moved.
  movement: trip
  perTrip: 0.5
disease: seir
parameters: {beta: 0.155, sigma: 1/3, gamma: 1/4}
initial:
  - {region: all, state: E, count: 1000}
imports:
  - {region: all, rate: 5}
