#!/usr/bin/env bash
# Runs every benchmark that docs/performance.md quotes, or those that are named. All take about 20 minutes on two idle cores.
set -euo pipefail
(($#)) || set -- floor settings variants filter start-up denver scaling countries cores sweep trips page kernels hhh4
for name; do
  echo "== $name"
  "$(dirname "$0")/$name.sh"
done
