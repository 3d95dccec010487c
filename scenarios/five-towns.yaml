# An outbreak begins in a port. How does it reach the other towns, and what would stop it?
format: 1
name: Five towns
description: An outbreak begins in the port, and visitors carry it inland. The places and all the numbers are made up.
start: 2021-01-04
days: 140
seed: 1
replicates: 40
regions:
  - {id: port, name: Port, population: 20000, latitude: 44.70, longitude: 4.62}
  - {id: city, name: City, population: 40000, latitude: 44.95, longitude: 5.00}
  - {id: market, name: Market town, population: 16000, latitude: 45.26, longitude: 4.66}
  - {id: mill, name: Mill town, population: 14000, latitude: 44.72, longitude: 5.44}
  - {id: hills, name: Hills, population: 10000, latitude: 45.30, longitude: 5.46}
mobility:
  gravity: {scale: 1, originPower: 0.5, destinationPower: 0.5, decay: 0.11}
disease:
  states: [susceptible, exposed, infectious, recovered]
  infection: {from: susceptible, to: exposed, by: {infectious: contactsPerDay}}
  transitions:
    - {from: exposed, to: infectious, rate: 1 / daysExposed}
    - {from: infectious, to: recovered, rate: 1 / daysInfectious}
parameters: {contactsPerDay: 0.5, daysExposed: 3, daysInfectious: 5}
initial: [{region: port, state: infectious, count: 30}]
counterfactuals:
  a third fewer contacts from day 30: [{from: 2021-02-03, contacts: {scale: 2/3}}]
