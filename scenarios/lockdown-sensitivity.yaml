# Which uncertainty matters most to what locking down a week earlier would have averted?
format: 1
name: What the gain from an earlier lockdown depends on
description: The places and all the numbers are made up.
scenario: lockdown-timing.yaml
counterfactual: a week earlier
design: sobol
points: 128
vary:
  betaAS: {from: 0.35, to: 0.55}
  betaIS: {from: 0.55, to: 0.75}
  interventions[0].contacts.scale: {from: 0.25, to: 0.5}
  mobility.gravity.scale: {from: 0.05, to: 0.5, log: true}
replicates: 2
