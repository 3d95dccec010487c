# How fast did influenza spread among 763 boys?
#
# Boys in bed each day: "Influenza in a boarding school", British Medical Journal, 1978.
format: 1
scenario: ../scenarios/boarding-school.yaml
observed: boarding-school.csv
priors:
  beta: uniform(1, 12)
  daysInfectious: uniform(0.3, 4)
  daysInBed: uniform(1, 5)
method: abc-smc
budget: 100000
