# How many cases would Andorra have had without its lockdown?
#
# Model iii of Berke et al. (2022), PLoS ONE 17(4): e0264860, at the values of their Table A.5. Its
# gamma is printed as 0.18; 0.1818 is the value within that rounding that gives their counterfactual.
# Needs 'itinera data andorra'.
format: 1
name: Andorra, March to August 2020
# The paper's t = 0 is the report of 14 March, so the first day's end is that of the 15th.
start: 2020-03-15
days: 148
engine: mean-field
regions: [{id: andorra, name: Andorra, population: 77000}]
# Time here is that of reports, a week behind infection. The eighth day is for the start above.
covariates: {file: "${data}/andorra/smoothed.csv", lag: 8, interpolation: linear}
disease: seir
parameters:
  beta: b0 + b1 * trips^b2 + b3 * entrances^b4
  sigma: 1/5.2
  gamma: 0.1818
  b0: 3.9126e-3
  b1: 7.69112e-2
  b2: 7.2082e-3
  b3: 2.6668e-6
  b4: 1.3168
  firstExposed: 1261
  firstInfectious: 567
initial:
  - {region: andorra, state: E, count: firstExposed}
  - {region: andorra, state: I, count: firstInfectious}
  - {region: andorra, state: R, count: 77}
reporting:
  R: {probability: 1/11} # the paper's cumulative cases
counterfactuals:
  no lockdown: # travel stays as it was on 13 March
    - {from: 2020-03-21, covariates: {trips: {freeze: 2020-03-21}, entrances: {freeze: 2020-03-21}}}
