# The same, with a population that changes. Only cases in Andorra are reported.
format: 1
extends: agents.yaml
scenario: ../../scenarios/andorra-open.yaml
set: {parameters.found: {andorra: 1/11, abroad: 0}, reporting.removals.probability: found}
budget: 15000
