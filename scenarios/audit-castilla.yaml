# Does the travel-risk regression find travel's true share, on the real network of Castilla y León?
format: 1
name: The travel-risk regression on the Castilla network
description: >-
  The 245 zones and their daily trips are real; the disease is made up. Its generations overlap and
  susceptible people run out, neither of which the regression allows for.
scenario: castilla.yaml
set: {days: 280}
replicates: 20
regression:
  model: travel-risk
  mobility: {lags: [1, 2]}
  chains: 2
  warmup: 150
  draws: 200
surveillance:
  period: week
  reporting: [1, 0.3, 0.1]
  delay: [0, 4, 10]
