#!/usr/bin/env bash
# A particle filter's time beside plain runs, its heap, and how both grow. The epidemic is made up.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"

# usage: prepare PEOPLE REGIONS WEEKS PARTICLES FIRST-CASES [SETTINGS]
# R_t stays near 1, so that each week is as much work as any other.
prepare() {
  awk -v n="$2" -v people="$1" 'BEGIN { print "id,population"; for (i = 0; i < n; i++) print "r" i "," people / n }' >regions.csv
  cat >model.yaml <<END
format: 1
start: 2021-01-04
days: $((7 * $3))
regions: regions.csv
${6:-}
disease: seir
drift: {wander: {sd: 0.01, keep: 0, toward: population / last(S)}}
parameters: {beta: $([ $# = 6 ] && echo 0.125 || echo 0.25) * wander, sigma: 1/3, gamma: 1/4}
initial: [{region: all, state: E, count: $5 * 3/7}, {region: all, state: I, count: $5 * 4/7}]
reporting: {infections: {probability: 0.5, dispersion: 0.01}}
END
  quietly run model.yaml --replicates 1
  awk -F, 'BEGIN { print "date,region,infections" } $2 != "all" && $3 == "infections.reported" { print $1 "," $2 "," $4 }' out/summary.csv >counts.csv
  infections=$(awk -F, '$2 == "infections" { sum += $3 } END { print sum }' out/totals.csv)
  pending=$(awk -F, '$2 == "all" && ($3 == "E" || $3 == "I") { day[$1] += $4 } END { for (d in day) if (day[d] > most) most = day[d]; print most }' out/summary.csv)
  cat >filter.yaml <<END
format: 1
scenario: model.yaml
observed: {file: counts.csv, aggregate: week}
method: particle-filter
particles: $4
budget: $4
replicates: 10
END
}

seconds() {
  quietly "$@" --threads 1
  figure simulationSeconds
}

prepare 1000000 1 12 200 10000
for _ in $(seq "${ROUNDS:-5}"); do
  # The plain runs have no drift, so nothing makes their agents plan again.
  echo "$(seconds calibrate filter.yaml) $(seconds run model.yaml --replicates 200 --set drift=null --set 'beta=0.25 * exp(t / 800)')"
done | awk '{ print $1 / $2 }' | median "A filter of 200 particles, over 200 plain runs"
echo "  The plain runs: $(grep -o 'median run has [0-9,]* infections' log)"
quietly run model.yaml
echo "  The filter's model: $(grep -o 'median run has [0-9,]* infections' log)"

prepare 10000000 1 4 200 10000
megabytes=$(live_heap calibrate filter.yaml)
awk -v heap="$megabytes" -v pending="$pending" 'BEGIN {
  printf "Its live heap for 10 million people, %d MB, over 48 bytes an agent and a bit a person: %.2f\n", heap, heap * 2^20 / 200 / (48 * pending + 1e7 / 8) }'

groups='settings: {home: {kind: household, sizes: {1: 26, 2: 30, 3: 20, 4: 18, 5: 6}}, work: {kind: group, sizes: 10, weight: 0.6}}'
echo "Infections in one run, seconds, and live heap"
for settings in "" "$groups"; do
  for case in "base:1000000 4 4 40" "people:10000000 4 4 40" "regions:1000000 40 4 40" "weeks:1000000 4 40 40" "particles:1000000 4 4 400"; do
    # shellcheck disable=SC2086 # The case holds four numbers.
    prepare ${case#*:} 10000 ${settings:+"$settings"}
    echo "  ${settings:+settings, }${case%:*}: $infections, $(seconds calibrate filter.yaml) s, $(live_heap calibrate filter.yaml) MB"
  done
done
