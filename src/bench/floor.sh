#!/usr/bin/env bash
# Times the fast engine against floor.c on one thread, in alternating rounds, and the plain engine once.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"
cc -O3 -march=native "$shared/reference/floor.c" -lm -o floor

# usage: compare SCENARIO BETA DAYS REPLICATES
compare() {
  for _ in 1 2 3; do
    echo "$(./floor 1000000 "$2" "$3" "$4") $(cost "$shared/reference/$1.yaml" --replicates "$4")" |
      awk -v name="$1" '{ printf "%s: floor %.4f s, fast %.4f s, ratio %.2f\n", name, $1, $3, $3 / $1 }'
  done
  # Its cost is per person and day, so a fiftieth of the people is timed.
  cost "$shared/reference/$1.yaml" --engine plain --replicates 2 --set 'regions[0].population=20000' --set 'initial[0].count=2' |
    awk -v name="$1" '{ printf "%s: plain %.2f s for 20,000 people\n", name, $1 }'
}

compare speed-large-outbreak 0.5 150 40
compare speed-small-outbreak 0.325 112 1000
