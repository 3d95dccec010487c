# shellcheck shell=bash
# What the benchmarks share: the project's root, the shared folder, and a scratch folder to work in.
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
shared=$(cd "${SHARED:-$root/../shared}" && pwd)
export ITINERA_DATA=$shared/data
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"$root/itinera" --version >/dev/null

# Runs a command quietly, into the folder out.
quietly() {
  "$root/itinera" "$@" --force --out out >log 2>&1 || { cat log >&2 && exit 1; }
}

# A number from one of the latest results' JSON files.
figure() {
  sed -n "s/^  \"$1\" : \([-0-9.E]*\).*/\1/p" "out/${2:-run.json}"
}

# Runs a scenario on one thread. Prints seconds and infections a replicate, and ns an infection.
cost() {
  quietly run "$@" --threads 1
  awk -F, -v seconds="$(figure simulationSeconds)" '$2 == "infections" { sum += $3; n++ }
    END { printf "%.6f %d %.0f\n", seconds / n, sum / n, 1e9 * seconds / sum }' out/totals.csv
}

# Prints a label, and the median and the range of the numbers that it reads.
median() {
  sort -g | awk -v label="$1" '{ x[NR] = $1 } END { printf "%s: %.2f (%.2f to %.2f)\n", label, x[int((NR + 1) / 2)], x[1], x[NR] }'
}

# Runs a command, and prints the peak of its live heap in MB.
live_heap() {
  [ -d io ] || javac -cp "$root/target/itinera.jar" -d . "$root/src/bench/LiveHeap.java"
  java -XX:+UseParallelGC -cp "$root/target/itinera.jar:." io.itinera.cli.LiveHeap "$@" --force --out out 2>log || { cat log >&2 && exit 1; }
}

# Writes spain.yaml: all of Spain with a made-up SEIR that infects about half of it.
write_spain() {
  cat >spain.yaml <<'END'
format: 1
start: 2020-07-01
days: 300
replicates: 1
regions: ${data}/andalusia/spain/regions.csv
mobility: ${data}/andalusia/spain/mobility_static.csv
disease: seir
parameters: {beta: 0.35, sigma: 1/3, gamma: 1/4}
initial: [{region: all, state: I, count: 5000}]
END
}
