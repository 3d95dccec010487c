format: 1
scenario: scenario.yaml
vary:
  interventions[0].from: {from: 2021-01-08, to: 2021-01-24}
  interventions[0].contacts.scale: [0.3, 0.5, 0.7]
costs: {burden: "personDays.masks * (1 - interventions[0].contacts.scale)"}
minimise: infections + burden / 50
require: [{that: peak.I <= 400, probability: 0.5}]
budget: 60
