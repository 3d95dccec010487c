# Does the travel-risk regression find the truth when its assumptions hold?
format: 1
name: The travel-risk regression where its assumptions hold
scenario: weekly-generations.yaml
description: >-
  All numbers are made up. With every case reported at once, the weekly counts follow the
  regression's own model. The other settings show what under-reporting and delay do by themselves.
replicates: 100
regression:
  model: travel-risk
  mobility: {lags: [1]}
  priors: {exogenous: half-normal(0.001)}
  chains: 2
  warmup: 200
  draws: 400
surveillance:
  period: week
  reporting: [1, 0.3, 0.1]
  delay: [0, 2, 5, 10]
