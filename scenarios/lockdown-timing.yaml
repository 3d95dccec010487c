# What does a week's delay in locking down cost, and what did the lockdown do at all?
format: 1
name: The timing of a lockdown
description: The places and all the numbers are made up.
start: 2021-01-04
days: 120
seed: 1
replicates: 40
regions: valley/regions.csv
mobility:
  gravity: {scale: 0.2, originPower: 0.5, destinationPower: 0.5, decay: 0.04}
  weekdays: [1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7]
disease: seair
parameters: {betaAS: 0.45, betaIS: 0.65, kappaA: 0.2, kappaI: 0.2, gammaA: 0.25, kappaR: 0.25, kappaD: 0.004}
initial: [{region: city, state: E, count: 40}]
interventions:
  - name: lockdown
    from: 2021-02-03
    to: 2021-04-27
    contacts: {scale: 0.4}
    mobility: {scale: 0.3}
counterfactuals:
  a week earlier: [{move: {lockdown: -7}}]
  a week later: [{move: {lockdown: 7}}]
  no lockdown: [{remove: lockdown}]
