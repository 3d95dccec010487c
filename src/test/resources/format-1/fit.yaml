format: 1
model: endemic-epidemic
regions: [{id: A, population: 900}, {id: B, population: 600}]
observed: cases.csv
measure: cases
family: poisson
endemic: {offset: population-share}
within: {}
