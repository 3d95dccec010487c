# The same with households and workplaces, up to 13 December 2020, for the counterfactuals.
format: 1
extends: belgium-agents.yaml
scenario: ../scenarios/belgium-households.yaml
particles: 50
budget: 100
replicates: 40
