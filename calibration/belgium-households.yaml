# The same with households and workplaces, up to 13 December 2020, for the counterfactuals.
format: 1
extends: belgium-agents.yaml
scenario: ../scenarios/belgium-households.yaml
# Most of an effect's spread is between passes, so there are several small ones.
particles: 30
budget: 120
replicates: 20
