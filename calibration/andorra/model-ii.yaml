# With trips inside the country.
format: 1
extends: model-i.yaml
name: Andorra, model ii
set:
  # In units of the travel before the lockdown, since in the paper's units b1 and b2 lie on a ridge.
  beta: b0 + b1 * (trips / 540000)^b2 + b3 * (entrances / 9600)^b4
  b1: null
priors:
  b1: uniform(0, 2)
  b2: uniform(0, 2)
budget: 32000
