# The same question with an agent for each resident, and transmission that drifts.
# calibration/andorra/agents.yaml fits it, and calibration/andorra/filter.yaml forecasts with it.
format: 1
name: Andorra with agents
start: 2020-03-16
days: 168
replicates: 400
regions: [{id: andorra, name: Andorra, population: 77000}]
# As in the paper, time is that of reports, a week behind infection.
covariates: {file: "${data}/andorra/smoothed.csv", lag: 7}
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: beta}}
  transitions: # the rates of the paper's model iii
    - {from: E, to: I, rate: 1/5.2}
    - {from: I, to: R, rate: 0.18, counts: [cases, deaths]} # both are thinned copies of infections
drift:
  wander: {sd: 0.22, keep: 0.6, first: 0.2, tails: 4}
  fatality: {sd: 0.35, keep: 0.97, first: 0.7}
parameters:
  # Travel is in units of April's, so that lockdownR is R0 then.
  beta: 0.18 * lockdownR * wander * (trips / 270000)^tripsPower * (entrances / 1100)^entrancesPower
  lockdownR: 0.5
  tripsPower: 1
  entrancesPower: 0.3
  firstInfected: 2000
initial:
  - {state: E, count: 0.6 * firstInfected}
  - {state: I, count: 0.4 * firstInfected}
imports: [{rate: 1}] # assumed
reporting:
  cases: {probability: 1/11, dispersion: 0.3} # cases were announced in batches
  deaths: {probability: "min(1, 0.005 * fatality)", delay: {distribution: gamma, mean: 12, sd: 7}, dispersion: 0.15}
counterfactuals:
  no lockdown: # travel stays as it was on 13 March
    - {from: 2020-03-20, covariates: {trips: {freeze: 2020-03-20}, entrances: {freeze: 2020-03-20}}}
