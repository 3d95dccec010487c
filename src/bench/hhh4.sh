#!/usr/bin/env bash
# Times the Belgian endemic-epidemic fits beside Debian's r-cran-surveillance, reading excluded.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"

echo "model R_seconds R_logLikelihood seconds logLikelihood ratio"
for case in plain:hhh4-belgium random:hhh4-belgium-random; do
  for _ in 1 2 3; do
    theirs=$(Rscript "$root/src/bench/hhh4.R" "$shared/data/belgium" "${case%:*}")
    quietly fit "$shared/reference/${case#*:}/fit.yaml" --threads 1
    echo "${case%:*} $theirs $(figure fitSeconds) $(figure logLikelihood fit.json)" |
      awk '{ printf "%s %.2f %.2f %.3f %.2f %.1f\n", $1, $2, $3, $4, $5, $2 / $4 }'
  done
done
