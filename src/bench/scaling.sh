#!/usr/bin/env bash
# How the fast engine's cost follows travel, people and infections, on one thread.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"
castilla=$root/scenarios/castilla.yaml
small=$shared/reference/speed-small-outbreak.yaml
large=$shared/reference/speed-large-outbreak.yaml
one='regions=[{id: one, population: 2320242}]'

echo "seconds and infections a replicate, and ns an infection"
echo "Castilla, trip: $(cost "$castilla" --replicates 20)"
echo "One region, trip: $(cost "$castilla" --replicates 20 --set "$one" \
  --set 'mobility={movement: trip, perTrip: 0.5, rows: [{origin: one, destination: one, trips: 4400000}]}')"
echo "Castilla, visit: $(cost "$castilla" --replicates 20 --set beta=0.3 \
  --set "mobility={file: '$ITINERA_DATA/castilla/mobility', tripsPerVisit: 2}")"
echo "One region, no travel: $(cost "$castilla" --replicates 20 --set beta=0.3 --set "$one" --set mobility=null)"

echo "1 million people: $(cost "$small" --set days=95)"
echo "10 million people: $(cost "$small" --set days=95 --set 'regions[0].population=1e7')"
echo "0.8 million infections: $(cost "$large")"
echo "8 million infections: $(cost "$large" --replicates 4 --set 'regions[0].population=1e7' --set 'initial[0].count=1000')"

TIMEFORMAT='%R s'
printf "Checking Castilla with its 435 matrices, whole process: "
time "$root/itinera" check "$castilla" --set days=435 >log 2>&1
