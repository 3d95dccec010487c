# Doses for the old avert the most deaths, and doses for the young flatten the peak. How many of each?
format: 1
name: Splitting a supply of doses
description: The place and all the numbers are made up.
scenario: doses.yaml
vary:
  doses: {total: 200, among: [forYoung, forAdults, forOld]}
minimise: deaths
require: [{that: peak.I <= 1100, probability: 0.9}]
budget: 1600
