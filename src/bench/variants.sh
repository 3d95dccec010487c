#!/usr/bin/env bash
# What an infection costs with three variants and a vaccine, against a plain SEIR's, in all of Spain and a 2 GB heap.
# The diseases are made up.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"

write_spain
cat >variants.yaml <<END
format: 1
extends: spain.yaml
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
for _ in $(seq "${ROUNDS:-3}"); do
  echo "$(cost spain.yaml) $(cost variants.yaml) $(cost spain.yaml --set beta=0.55)"
done | tee rounds
awk '{ print $6 / $3 }' rounds | median "An infection with variants, over the SEIR's"
awk '{ print $6 / $9 }' rounds | median "The same, over the faster SEIR's"
