#!/usr/bin/env bash
# All of Spain in a 2 GB heap, and a made-up country of 330 million in 8 GB. The diseases are made up.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"

write_spain

# 3,000 regions on a grid, each with trips to ten others that differ from day to day.
awk 'BEGIN { print "id,population,latitude,longitude"
  for (i = 0; i < 3000; i++) printf "r%d,110000,%.1f,%.1f\n", i, 30 + int(i / 60) * 0.3, -120 + i % 60 * 0.7 }' >regions.csv
awk 'BEGIN { srand(1); print "date,origin,destination,trips"; split("1 2999 60 2940 61 2939 59 2941", steps, " ")
  for (day = 0; day < 150; day++) for (i = 0; i < 3000; i++) for (k = 1; k <= 10; k++)
    printf "%d,r%d,r%d,%d\n", 44197 + day, i, k <= 8 ? (i + steps[k]) % 3000 : 3000 * rand(), 500 + 1000 * rand() }' >trips.csv
cat >country.yaml <<END
format: 1
start: 2021-01-01
days: 150
regions: regions.csv
mobility: trips.csv
disease: seir
parameters: {beta: 0.312, sigma: 1/3, gamma: 1/4}
initial: [{region: all, state: I, count: 70000}]
END

TIMEFORMAT='  whole process, two replicates at once: %R s'
for case in spain:2g country:8g; do
  time JAVA_OPTS=-Xmx${case#*:} quietly run "${case%:*}.yaml" --replicates 2
  echo "${case%:*} in ${case#*:}: simulated in $(figure simulationSeconds) s. $(grep 'median run' log)"
done
