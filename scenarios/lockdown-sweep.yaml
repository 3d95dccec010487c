# Which matters more in a lockdown: its date or its strength?
format: 1
name: The date and strength of a lockdown
description: The places and all the numbers are made up.
scenario: lockdown-timing.yaml
design: grid
vary:
  interventions[0].from: {from: 2021-01-14, to: 2021-03-01, steps: 9}
  interventions[0].contacts.scale: {from: 0.2, to: 0.9, steps: 8}
replicates: 5
