#!/usr/bin/env bash
# What an infection costs with three variants and a vaccine, against a plain SEIR's, in all of Spain and a 2 GB heap.
# The diseases are made up.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"

cat >seir.yaml <<END
format: 1
start: 2020-07-01
days: 300
replicates: ${REPLICATES:-2}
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
read -r seconds infections plain < <(cost seir.yaml)
echo "plain SEIR: $infections infections in $seconds s, $plain ns each"
read -r seconds infections varied < <(cost variants.yaml)
echo "three variants and a vaccine: $infections infections in $seconds s, $varied ns each, doses included"
awk -v a="$varied" -v b="$plain" 'BEGIN { printf "ratio: %.2f\n", a / b }'
