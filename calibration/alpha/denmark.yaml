# The second stage: an agent for each resident. The filter estimates Alpha's advantage again, week by week.
format: 1
extends: denmark-start.yaml
scenario: ../../scenarios/alpha-denmark-agents.yaml
priors: null
method: particle-filter
engine: fast
particles: 200
budget: 200
replicates: 200
