#!/usr/bin/env bash
# Times a comparison of eight late counterfactuals as a whole process, in turn with a build that
# simulates every arm in full, such as release 1.0.0. Both must write the same tables.
# usage: src/bench/shared-past.sh EARLIER_LAUNCHER [ROUNDS]
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "$0")/../.." && pwd)
itinera=${ITINERA:-$root/itinera}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"$itinera" --version >/dev/null

cat >"$scratch/late.yaml" <<'YAML'
format: 1
start: 2021-01-04
days: 150
replicates: 40
regions: [{id: land, population: 1000000}]
disease:
  states: [S, E, I, R]
  infection: {from: S, to: E, by: {I: 0.5}}
  transitions: [{from: E, to: I, rate: 1/3}, {from: I, to: R, rate: 1/4}]
initial: [{region: land, state: E, count: 1000}]
counterfactuals:
YAML
first=64
for k in 1 2 3 4 5 6 7 8; do
  echo "  keep 0.$k: [{from: 2021-01-04, shift: $first, contacts: {scale: 0.$k}}]" >>"$scratch/late.yaml"
done

# usage: seconds LAUNCHER FOLDER
seconds() {
  local TIMEFORMAT='%U %S'
  { time "$1" compare "$scratch/late.yaml" --threads 1 --force --out "$scratch/$2" >"$scratch/log" 2>&1; } 2>&1 |
    awk '{ print $1 + $2 }'
}

for ((round = 1; round <= ${2:-3}; round++)); do
  apart=$(seconds "$1" apart)
  shared=$(seconds "$itinera" shared)
  for table in "$scratch"/apart/*.csv "$scratch"/apart/*/*.csv; do
    cmp "$table" "$scratch/shared/${table#"$scratch/apart/"}"
  done
  awk -v apart="$apart" -v shared="$shared" 'BEGIN {
    printf "processor time: apart %.1f s, shared %.1f s, ratio %.2f\n", apart, shared, shared / apart
  }'
done
awk -F, -v first="$first" '$2 == "land" && $3 == "infections" { all += $4; if (day++ < first) before += $4 }
  END { printf "%.1f%% of the infections come before the counterfactuals\n", 100 * before / all }' "$scratch/shared/baseline/summary.csv"
