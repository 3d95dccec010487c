#!/usr/bin/env bash
# Fits Denver's state-space model by hmc, and sets its processor time beside that of the authors' Stan model.
# usage: src/bench/denver.sh [SEED...]
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"
cc -O3 -march=native "$shared/reference/floor.c" -lm -o floor

# Prints the processor seconds of a command.
seconds() {
  local TIMEFORMAT='%U %S'
  { time "$@" >/dev/null 2>&3; } 3>&2 2>took
  awk '{ print $1 + $2 }' took
}

for seed in "${@:-1}"; do
  floor=$(seconds ./floor 1000000 0.5 150 20)
  fit=$(seconds quietly calibrate "$root/calibration/colorado/state-space.yaml" --seed "$seed")
  # Stan took 228 s a chain, on a machine where a replicate of the floor took 0.054 s.
  awk -F, -v seed="$seed" -v floor="$floor" -v fit="$fit" -v ess="$(figure effectiveSampleSize)" '
    NR == 1 { for (i = 1; i <= NF; i++) if ($i == "rhat") column = i }
    NR > 1 && $column != "NA" && $column > rhat { rhat = $column }
    END { printf "seed %d: R-hat %.3f, effective size %.0f, %.0f processor seconds, floor %.4f s, %.2f of four chains of Stan\n",
      seed, rhat, ess, fit, floor / 20, fit / (4 * 228 * floor / 20 / 0.054) }' out/estimates.csv
done
