#!/usr/bin/env bash
# The figures of docs/optimise.md. It takes about ten minutes on two cores.
# usage: src/bench/optimise.sh [lockdown] [doses] [front]
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "$0")/../.." && pwd)
itinera=${ITINERA:-$root/itinera}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"$itinera" --version >/dev/null

quietly() {
  "$itinera" optimise "$@" --force --out "$scratch/out" >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2 && exit 1; }
}

# The starting day that is found, and the share infected in its fresh runs.
found() {
  awk -F, -v what="$1" 'NR == 2 { printf "%s: day %d, share %.5f\n", what, $2, $4 / 1e6 }' "$scratch/out/best.csv"
}

lockdown() {
  quietly "$root/scenarios/optimal-lockdown-start.yaml" --engine mean-field
  found mean-field
  for seed in 1 2 3; do
    quietly "$root/scenarios/optimal-lockdown-start.yaml" --engine fast --seed "$seed"
    found "a million agents, seed $seed"
  done
}

doses() {
  java -cp "${ITINERA_CLASSES:-$root/target/itinera.jar}" "$root/src/bench/DoseSplit.java" \
    "$root/scenarios" "$scratch/out" "${SEARCHES:-16}"
}

front() {
  TIMEFORMAT='front: %R s, of which the processor worked %U s + %S s'
  time quietly "$root/scenarios/closure-front.yaml" --threads 2
  echo "$(($(wc -l <"$scratch/out/best.csv") - 1)) policies"
}

(($#)) || set -- lockdown doses front
for part in "$@"; do
  case $part in
    lockdown) lockdown ;;
    doses) doses ;;
    front) front ;;
    *) echo "usage: $0 [lockdown] [doses] [front]" >&2 && exit 2 ;;
  esac
done
