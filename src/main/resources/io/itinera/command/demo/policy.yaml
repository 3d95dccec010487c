format: 1
name: How far can the closure be eased?
scenario: scenario.yaml
set:
  days: 140 # to 23 May
  parameters.cut: 0.5 # the share of contacts that is still prevented from 8 March
  counterfactuals: {easing: [{from: 2021-03-08, parameters: {kept: 1 - cut}}]}
counterfactual: easing
vary:
  cut: {from: 0.2, to: 0.7, steps: 11}
minimise: cut
require: [{that: infections <= 15000, probability: 0.9}]
budget: 400
