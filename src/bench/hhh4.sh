#!/usr/bin/env bash
# Times the Belgian endemic-epidemic fits beside R's surveillance package, reading excluded.
# Needs Debian's r-cran-surveillance. Usage: src/bench/hhh4.sh [SHARED_FOLDER]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
shared=${1:-$root/../shared}
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

figure() { sed -n "s/.*\"$1\" : \([-0-9.E]*\).*/\1/p" "$out/$2"; }

echo "model round R_seconds R_logLikelihood seconds logLikelihood ratio"
for model in plain random; do
  case=hhh4-belgium
  [ $model = plain ] || case+=-random
  for round in 1 2 3; do
    theirs=$(Rscript "$root/src/bench/hhh4.R" "$shared/data/belgium" $model)
    "$root/itinera" fit "$shared/reference/$case/fit.yaml" --threads 1 --out "$out" --force >/dev/null 2>&1
    echo "$model $round $theirs $(figure fitSeconds run.json) $(figure logLikelihood fit.json)" |
      awk '{ printf "%s %d %.2f %.2f %.3f %.2f %.1f\n", $1, $2, $3, $4, $5, $6, $3 / $5 }'
  done
done
