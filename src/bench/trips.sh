#!/usr/bin/env bash
# Reads made-up trip files of 1 and 10 million rows, which sum to the same 30 matrices of 200
# regions, in a 128 MB heap. Prints the seconds of the whole process.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

awk 'BEGIN { print "id,population"; for (i = 0; i < 200; i++) printf "%05d,1000000\n", i }' >regions.csv
cat >scenario.yaml <<END
format: 1
start: 2021-01-01
days: 30
regions: regions.csv
mobility: {file: trips.csv, columns: {date: fecha, origin: origen, destination: destino, trips: viajes}}
disease: sir
parameters: {beta: 0.5, gamma: 0.25}
initial: [{region: all, state: I, count: 100}]
END
"$root/itinera" --version >/dev/null

TIMEFORMAT=%R
for rows in 1000 1000000 10000000; do
  awk -v rows=$rows 'BEGIN {
    srand(1); print "fecha|origen|destino|periodo|viajes"
    for (i = 0; i < rows; i++) {
      origin = int(200 * rand())
      printf "202101%02d|%05d|%05d|%d|%.2f\n", 1 + i % 30, origin, (origin + 20 * rand()) % 200, i, 10 * rand()
    }
  }' >trips.csv
  printf '%s rows: ' $rows
  time JAVA_OPTS=-Xmx128m "$root/itinera" check scenario.yaml >log 2>&1
done
