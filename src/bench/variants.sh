#!/usr/bin/env bash
# What an infection costs with three variants and a vaccine, against a plain SEIR's, in all of Spain and a 2 GB heap.
# The diseases are made up.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"

cat >seir.yaml <<END
format: 1
start: 2020-07-01
days: 300
replicates: 1
regions: \${data}/andalusia/spain/regions.csv
mobility: \${data}/andalusia/spain/mobility_static.csv
disease: seir
parameters: {beta: 0.35, sigma: 1/3, gamma: 1/4}
initial: [{region: all, state: I, count: 5000}]
END
cat >variants.yaml <<END
format: 1
extends: seir.yaml
variants:
  first: {}
  second: {transmissibility: 1.5, arrival: {date: 2020-09-15, rate: 20}, protection: {first: 0.8}}
  third: {transmissibility: 1.9, arrival: {date: 2020-11-15, rate: 20}, protection: {first: 0.5, second: 0.5, jab: 0.4}}
vaccines:
  jab: {infection: 0.7, spread: 0.3, lasts: 365}
interventions:
  - {from: 2020-10-01, vaccination: {vaccine: jab, dosesPerDay: 250000, uptake: 0.7, delay: 14}}
END

export JAVA_OPTS=-Xmx2g
# The last SEIR has an R0 of 2.2, so that its cases make about as many contacts as the variants' do.
echo "seconds, infections and ns an infection: SEIR; the variants, doses included; a faster SEIR"
for _ in $(seq "${ROUNDS:-5}"); do
  echo "$(cost seir.yaml) $(cost variants.yaml) $(cost seir.yaml --set beta=0.55)"
done | tee rounds
awk '{ print $6 / $3 }' rounds | median "An infection with variants, over the SEIR's"
awk '{ print $6 / $9 }' rounds | median "The same, over the faster SEIR's"
