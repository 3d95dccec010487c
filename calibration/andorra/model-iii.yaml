# With trips, and with entrances into the country.
format: 1
extends: model-ii.yaml
name: Andorra, model iii
set: {b3: null}
priors:
  b3: uniform(0, 2)
  b4: uniform(0, 2)
budget: 60000
