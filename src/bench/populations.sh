#!/usr/bin/env bash
# The cost of households, classes and workplaces. The regions, commuters and people are made up.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"

measure() {
  java -Xmx2g -XX:+UseParallelGC -XX:+UseTransparentHugePages \
    -cp "${ITINERA_CLASSES:-$root/target/itinera.jar}" "$root/src/bench/PopulationCost.java" "$1"
}

# A country's ages, in so many regions with so many people. Each sends commuters to up to 200.
generated() {
  awk -v n="$2" -v all="$3" 'BEGIN {
    print "id,population" >"regions.csv"
    print "origin,destination,commuters" >"commuters.csv"
    for (i = 0; i < n; i++) {
      printf "r%d,%d\n", i, all * (2 * i + 11) / (n * (n + 10)) >"regions.csv"
      for (k = 0; k < n && k < 200; k++) printf "r%d,r%d,%d\n", i, (i + k) % n, 1 + 3000 / (k + 1) ^ 1.4 >"commuters.csv"
    }
  }'
  cat >generated.yaml <<END
format: 1
regions: regions.csv
ages:
  groups: {file: "\${data}/households/population.csv", where: {country: $1}, columns: {population: people}}
  contacts: [$(for _ in {1..16}; do printf '[1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1],'; done)]
settings:
  home: {sizes: {file: "\${data}/households/household-sizes.csv", where: {country: $1}, columns: {groups: share_of_households}}}
  school: {sizes: 25, ages: 5-19, byAge: true}
  work: {sizes: {5: 6, 20: 3, 200: 0.1}, ages: 20-64, share: 0.7, commuters: commuters.csv}
END
  echo "$1 in $2 regions"
  measure generated.yaml
}

listed() {
  awk 'BEGIN {
    srand(1)
    print "id,region,age,home,school,work"
    for (i = 0; i < 1e7; i++) {
      home = int(4e6 * rand())
      age = int(90 * rand())
      printf "%d,r%d,%d,%d,%s,%s\n", i, home % 50, age, home, (age < 18 ? int(8e4 * rand()) : ""), (age >= 18 && age < 65 ? int(5e5 * rand()) : "")
    }
  }' >people.csv
  cat >listed.yaml <<END
format: 1
regions: {people: people.csv}
ages: {groups: [0-17, 18+], contacts: [[1, 1], [1, 1]], byRegion: {people: people.csv}}
settings: {home: {people: people.csv}, school: {people: people.csv}, work: {people: people.csv}}
END
  echo "A table of people"
  measure listed.yaml
}

generated Spain 52 47000000
generated Belgium 581 11500000
listed
