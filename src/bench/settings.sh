#!/usr/bin/env bash
# Spain with homes, schools and workplaces in a 2 GB heap, and what an infection costs beside a well-mixed one.
# The disease and the weights are made up, and chosen so that about half are infected either way.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"

awk -F, 'BEGIN { print "age,population" } $1 == "Spain" { print $2 "," $3 }' "$ITINERA_DATA/households/population.csv" >ages.csv
awk -F, '$1 == "Spain" && $2 == "other" { row[$3] = row[$3] (row[$3] == "" ? "" : ",") $5; if (!seen[$3]++) order[n++] = $3 }
  END { for (k = 0; k < n; k++) print row[order[k]] }' "$ITINERA_DATA/households/contacts.csv" >contacts.csv
sizes=$(awk -F, '$1 == "Spain" { printf "%s: %s, ", $2, $3 }' "$ITINERA_DATA/households/household-sizes.csv")
write_spain
cat >mixed.yaml <<END
format: 1
extends: spain.yaml
ages: {groups: ages.csv, contacts: {file: contacts.csv, header: false}}
parameters: {beta: 0.375}
initial: [{region: all, state: I, count: 0.0002 * population}]
END
cat >settings.yaml <<END
format: 1
extends: mixed.yaml
parameters: {beta: 0.177}
settings:
  home: {kind: household, sizes: {$sizes}}
  school: {kind: group, sizes: 25, byAge: true, ages: [5-9, 10-14, 15-19], weight: 1.4, weekdays: [1, 1, 1, 1, 1, 0, 0]}
  work:
    kind: group
    sizes: {3: 12, 10: 4, 50: 1}
    ages: [20-24, 25-29, 30-34, 35-39, 40-44, 45-49, 50-54, 55-59, 60-64]
    share: 0.7
    commuters: commuters.csv
    weekdays: [1, 1, 1, 1, 1, 0, 0]
END
# A third of the trips between provinces stand in for commuters.
awk -F, 'NR == 1 { print; next } $1 != $2 { print $1 "," $2 "," $3 / 3 }' "$ITINERA_DATA/andalusia/spain/mobility_static.csv" >commuters.csv

echo "seconds, infections and ns an infection: well mixed, and then with settings"
for _ in $(seq "${ROUNDS:-3}"); do
  echo "$(cost mixed.yaml) $(JAVA_OPTS=-Xmx2g cost settings.yaml)"
done | tee rounds
awk '{ print $6 / $3 }' rounds | median "Ratio of the costs of an infection"

TIMEFORMAT='Spain with settings in 2 GB, whole process: %R s'
time JAVA_OPTS=-Xmx2g quietly run settings.yaml
grep 'There are' log
echo "A million people, 200 days: $(cost settings.yaml --replicates 10 --set days=200 --set mobility=null \
  --set 'regions=[{id: one, population: 1000000}]' --set settings.work.commuters=null)"
