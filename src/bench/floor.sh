#!/usr/bin/env bash
# Times the fast engine against floor.c, and the bare jar against the launcher, on one thread in alternating rounds.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"
cc -O3 -march=native "$shared/reference/floor.c" -lm -o floor
large=$shared/reference/speed-large-outbreak.yaml
small=$shared/reference/speed-small-outbreak.yaml

bare() {
  java -jar "$root/target/itinera.jar" run "$large" --replicates 40 --threads 1 --force --out out >log 2>&1
  figure simulationSeconds
}

for _ in $(seq "${ROUNDS:-5}"); do
  echo "$(./floor 1000000 0.5 150 40) $(cost "$large" --replicates 40) $(bare)" \
    "$(./floor 1000000 0.325 112 1000) $(cost "$small" --replicates 1000)"
done >rounds

# usage: figures LABEL AWK-EXPRESSION
figures() {
  awk "{ print $2 }" rounds | median "$1"
}
figures "Large outbreak, the floor, ms" "1000 * \$1"
figures "Large outbreak, fast, ms" "1000 * \$3"
figures "Large outbreak, over the floor" "\$3 / \$1"
figures "Large outbreak, java -jar over the launcher" "\$6 / 40 / \$3"
figures "Small outbreak, the floor, ms" "1000 * \$7"
figures "Small outbreak, fast, ms" "1000 * \$9"
figures "Small outbreak, over the floor" "\$9 / \$7"

# The plain engine's cost is per person and day, so a fiftieth of the people is timed.
for file in "$large" "$small"; do
  cost "$file" --engine plain --replicates 2 --set 'regions[0].population=20000' --set 'initial[0].count=2' |
    awk -v name="$(basename "$file" .yaml)" '{ printf "%s, plain: %.2f s for 20,000 people\n", name, $1 }'
done
