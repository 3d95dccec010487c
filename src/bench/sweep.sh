#!/usr/bin/env bash
# Times a sweep of 10,000 runs as a whole process, held to one core and then to two (Linux).
# usage: src/bench/sweep.sh [ROUNDS]
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"$root/itinera" --version >/dev/null

# usage: seconds CORES THREADS
seconds() {
  local start=$EPOCHREALTIME
  taskset -c "$1" "$root/itinera" sweep "$root/scenarios/lockdown-sweep.yaml" --threads "$2" \
    --set 'vary={betaAS: {from: 0.3, to: 0.5, steps: 50}, betaIS: {from: 0.5, to: 0.7, steps: 40}}' \
    --replicates 5 --force --out "$scratch/$2" >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2 && exit 1; }
  awk -v from="$start" -v to="$EPOCHREALTIME" 'BEGIN { print to - from }'
}

for ((round = 1; round <= ${1:-1}; round++)); do
  one=$(seconds 0 1)
  two=$(seconds 0,1 2)
  cmp "$scratch/1/sweep.csv" "$scratch/2/sweep.csv"
  awk -v one="$one" -v two="$two" -v rows="$(($(wc -l <"$scratch/1/sweep.csv") - 1))" 'BEGIN {
    printf "%d runs: one core %.1f s, two cores %.1f s, ratio %.2f\n", rows, one, two, one / two
  }'
done
