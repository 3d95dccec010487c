# The same question with an agent for each resident. calibration/andorra/agents.yaml fits it.
format: 1
extends: andorra.yaml
name: Andorra with agents
engine: fast
replicates: 400
parameters:
  # In units of the travel before the lockdown, so that each term's prior means the same.
  beta: b0 + b1 * (trips / 540000)^b2 + b3 * (entrances / 9600)^b4
  b1: 0.1
  b3: 0.4
reporting:
  R: null
  removals: {probability: 1/11, dispersion: 0.3} # cases were announced in batches
