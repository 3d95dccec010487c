#!/usr/bin/env bash
# How busy the commands keep the cores, and how long a small scenario takes, as whole processes.
# shellcheck source=src/bench/common.sh
source "$(dirname "$0")/common.sh"

TIMEFORMAT='%R s, %P%% of a core'
for command in "run scenarios/andalusia.yaml" "calibrate calibration/boarding-school.yaml" "sweep scenarios/lockdown-sensitivity.yaml" \
  "run scenarios/boarding-school.yaml" "run scenarios/five-towns.yaml"; do
  printf '%s: ' "$command"
  time quietly "${command% *}" "$root/${command#* }"
  rm -r out
done
