#!/usr/bin/env bash
# Times the tutorial's run as a whole process, through this launcher and an earlier commit's, in five alternating rounds.
# usage: src/bench/start-up.sh [COMMIT]
# shellcheck source=src/bench/common.sh
. "$(dirname "$0")/common.sh"
commit=${1:-5d1eb52}

mkdir earlier
git -C "$root" archive "$commit" | tar -x -C earlier
earlier/itinera init demo >/dev/null

# Prints a launcher's seconds on the clock, and of all cores together.
seconds() {
  local TIMEFORMAT='%R %U %S'
  { time "$1" run demo/scenario.yaml --force --out out >log 2>&1; } 2>took || { cat log >&2 && exit 1; }
  awk '{ printf "%s %.3f", $1, $2 + $3 }' took
}

for _ in 1 2 3 4 5; do
  before=$(seconds earlier/itinera)
  now=$(seconds "$root/itinera")
  echo "$before $now" | awk '{ print $0, $3 / $1, $4 / $2 }' >>rounds
done

column() {
  cut -d' ' -f"$1" rounds
}
column 1 | median "the tutorial's run at $commit, s"
column 3 | median "the tutorial's run now, s"
column 5 | median "now over then"
column 6 | median "now over then, in processor time"
