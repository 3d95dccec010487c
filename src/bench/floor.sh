#!/usr/bin/env bash
# Times the fast engine against floor.c on one thread, in alternating rounds.
# usage: src/bench/floor.sh [REFERENCE_FOLDER] [ROUNDS]
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "$0")/../.." && pwd)
reference=${1:-$root/../shared/reference}
rounds=${2:-3}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cc -O3 -march=native "$reference/floor.c" -lm -o "$scratch/floor"

# usage: compare SCENARIO BETA DAYS REPLICATES
compare() {
  local floor total
  for ((round = 1; round <= rounds; round++)); do
    read -r floor _ < <("$scratch/floor" 1000000 "$2" "$3" "$4")
    "$root/itinera" run "$reference/$1.yaml" --threads 1 --replicates "$4" --force \
      --out "$scratch/out" >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2 && exit 1; }
    total=$(sed -n 's/.*"simulationSeconds" : \(.*\),/\1/p' "$scratch/out/run.json")
    awk -v name="$1" -v floor="$floor" -v total="$total" -v n="$4" 'BEGIN {
      printf "%s: floor %.4f s, fast %.4f s a replicate, ratio %.2f\n", name, floor, total / n, total / n / floor
    }'
  done
}

compare speed-large-outbreak 0.5 150 40
compare speed-small-outbreak 0.325 112 1000
