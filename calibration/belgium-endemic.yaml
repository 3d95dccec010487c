# How much of Belgium's second wave came from other municipalities, and what would less travel have done?
#
# The model is that of Ensoy-Musoro et al. (2023). Their phone data and counts are not public, so the
# trips here are commuters from the census of 2011, and the cases are dated by publication.
format: 1
model: endemic-epidemic
name: Belgium, July to December 2020
description: Public stand-ins for the paper's data, so expect its patterns and not its estimates.
regions: ${data}/belgium/regions.csv
shapes: ${data}/belgium/regions.geojson
observed: ${data}/belgium/observed.csv
measure: cases
from: 2020-07-20 # before this, some days have no file
to: 2020-12-13
weights: {file: "${data}/belgium/mobility.csv.gz", perResident: true, power: estimate}
lags: {shape: poisson, max: 7}
# Publication runs about three days behind diagnosis, so the weekly dip is not at the weekend.
endemic:
  offset: population-share
  terms: {dip: tuesday + wednesday}
within:
  terms:
    {monday: monday, tuesday: tuesday, wednesday: wednesday, thursday: thursday, friday: friday, saturday: saturday,
     logPopulation: log(population), october: {from: 2020-10-01, to: 2020-10-23}, fewerTests: {from: 2020-10-24, to: 2020-11-25},
     december: {from: 2020-11-26}}
between:
  terms:
    {monday: monday, tuesday: tuesday, wednesday: wednesday, thursday: thursday, friday: friday, saturday: saturday,
     logPopulation: log(population), october: {from: 2020-10-01, to: 2020-10-23}, fewerTests: {from: 2020-10-24, to: 2020-11-25},
     december: {from: 2020-11-26}}
forecast:
  from: 2020-10-19
  to: 2020-12-13
  mobility: {low: {scale: 0.5}, none: {scale: 0}}
