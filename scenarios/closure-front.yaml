# How many deaths does each further day of closure avert, if the closure is timed as well as it can be?
format: 1
name: Deaths against days of closure
description: The places and all the numbers are made up.
scenario: closure.yaml
vary:
  interventions[0].shift: {from: 10, to: 60} # the first day
  interventions[0].to: {from: 2021-01-04, to: 2021-04-03} # before the shift, so 1 to 90 days in all
  interventions[0].contacts.scale: {from: 0.2, to: 0.8}
minimise: [deaths, days.closure]
budget: 3000
