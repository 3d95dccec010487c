#!/usr/bin/env bash
# How the fast engine's cost follows travel, people and infections, on one thread.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"
castilla=$root/scenarios/castilla.yaml
small=$shared/reference/speed-small-outbreak.yaml
large=$shared/reference/speed-large-outbreak.yaml
one='regions=[{id: one, population: 2320242}]'

# The one region has the sum of each day's trips.
awk -F, 'NR == 1 { print "from,to"; next } { print $1 ",one" }' "$ITINERA_DATA/castilla/regions.csv" >lookup.csv

echo "seconds and infections a replicate, and ns an infection"
echo "Castilla, trip: $(cost "$castilla" --replicates 20)"
echo "One region, trip: $(cost "$castilla" --replicates 20 --set "$one" \
  --set mobility.lookup=lookup.csv)"
visit="mobility={file: '$ITINERA_DATA/castilla/mobility', tripsPerVisit: 2}"
echo "Castilla, visit: $(cost "$castilla" --replicates 20 --set beta=0.3 --set "$visit")"
echo "One region, visit: $(cost "$castilla" --replicates 20 --set beta=0.3 --set "$visit" --set "$one" --set mobility.lookup=lookup.csv)"
echo "One region, no mobility section: $(cost "$castilla" --replicates 20 --set beta=0.3 --set "$one" --set mobility=null)"

echo "1 million people: $(cost "$small" --set days=95)"
echo "10 million people: $(cost "$small" --set days=95 --set 'regions[0].population=1e7')"
echo "0.8 million infections: $(cost "$large")"
echo "8 million infections: $(cost "$large" --replicates 4 --set 'regions[0].population=1e7' --set 'initial[0].count=1000')"

TIMEFORMAT='%R s'
printf "Checking Castilla with its 435 matrices, whole process: "
time "$root/itinera" check "$castilla" --set days=435 >log 2>&1
