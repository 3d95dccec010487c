#!/usr/bin/env bash
# Runs every benchmark that docs/performance.md quotes. It takes about 20 minutes on two idle cores.
set -euo pipefail
for name in kernels floor scaling countries variants cores sweep trips hhh4 page; do
  echo "== $name"
  "$(dirname "$0")/$name.sh"
done
