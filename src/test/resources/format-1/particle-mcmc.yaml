format: 1
scenario: drifting.yaml
observed: {file: cases.csv, aggregate: week}
fit: {to: 2021-01-17}
priors: {drift.wander.sd: "uniform(0.05, 0.5)"}
method: particle-mcmc
particles: 10
chains: 2
budget: 1200
replicates: 5
