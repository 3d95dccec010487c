#!/usr/bin/env bash
# Runs the published studies, or those named, and writes their pages under results/.
# A step that has been run is not repeated: delete its folder under results/runs/studies to run it again.
set -euo pipefail
cd "$(dirname "$0")/../.."
runs=results/runs/studies
./itinera --version >/dev/null

# usage: step NAME ARGUMENT...
step() {
  local out=$runs/$study/$1 TIMEFORMAT='%R %U %S' took
  shift
  [ -f "$out/step.txt" ] && return
  echo "./itinera $*" >&2
  took=$({ time ./itinera "$@" --out "$out" --force >&3 2>&3; } 3>&2 2>&1)
  printf '%s\n' "$took" "./itinera ${*//$runs\/$study\//} --out ${out##*/}" >"$out/step.txt"
}

# The first stage's estimates are copied, rounded, into scenarios/alpha-*-agents.yaml.
alpha() {
  for region in "East of England" London Midlands "North East and Yorkshire" "North West" "South East" "South West"; do
    step "$(tr 'A-Z ' 'a-z-' <<<"$region")" calibrate calibration/alpha/england-region.yaml --set "regions.where.id=$region"
  done
  JAVA_OPTS=-Xmx6g step england calibrate calibration/alpha/england.yaml
  for name in denmark-start denmark forecast; do
    step $name calibrate calibration/alpha/$name.yaml
  done
}

# usage: backtests NAME CALIBRATION FIRST-ORIGIN LAST-ORIGIN [OPTION...]
backtests() {
  for seed in 1 2; do
    step "$1-$seed" backtest "calibration/$2.yaml" --from "$3" --to "$4" "${@:5}" --seed $seed
  done
}

andorra() {
  for model in i ii iii; do
    step "model-$model" calibrate "calibration/andorra/model-$model.yaml"
  done
  backtests with andorra/filter 2020-05-31 2020-08-02
  backtests without andorra/filter 2020-05-31 2020-08-02 --set tripsPower=0 --set entrancesPower=0
  backtests actual andorra/filter 2020-05-31 2020-08-02 --actual-inputs
  for seed in 1 2; do
    step fit-$seed calibrate calibration/andorra/agents.yaml --seed $seed
    step effect-$seed compare scenarios/andorra-agents.yaml --posterior "$runs/andorra/fit-$seed" --set days=77
  done
}

andalusia() {
  for name in one-node provinces mobility; do
    for seed in 1 2; do
      step $name-$seed calibrate calibration/andalusia/$name.yaml --seed $seed
    done
  done
  backtests with andalusia-agents 2020-10-01 2020-12-03
  backtests without andalusia-agents 2020-10-01 2020-12-03 --set mobility=null
}

belgium() {
  step choice fit calibration/belgium-choice.yaml
  step regression fit calibration/belgium-endemic.yaml
  backtests with belgium-agents 2020-10-11 2020-11-22
  backtests without belgium-agents 2020-10-11 2020-11-22 --set mobility=null --set counterfactuals=null
  for seed in 1 2; do
    step fit-$seed calibrate calibration/belgium-households.yaml --seed $seed
    step effect-$seed compare scenarios/belgium-households.yaml --posterior "$runs/belgium/fit-$seed"
  done
}

castilla() {
  step table fit calibration/castilla-travel-risk-table.yaml
  step madrid fit calibration/madrid-travel-risk.yaml
  backtests with castilla-agents 2020-10-03 2021-01-30
  backtests without castilla-agents 2020-10-03 2021-01-30 --set mobility=null
}

# usage: sample NAME CALIBRATION
# Chains with under 200 effective draws go on, and the pages refuse any that still fall short.
sample() {
  local out=$runs/$study/$1
  step "$1" calibrate "$2"
  if (($(sed -n 's/^  "effectiveSampleSize" : \([0-9]*\).*/\1/p' "$out/run.json") < 200)); then
    ./itinera calibrate "$2" --set budget=900000 --resume --out "$out"
  fi
}

colorado() {
  sample denver calibration/colorado/state-space.yaml
  for file in calibration/colorado/{counties,states}/*.yaml; do
    sample "$(basename "$file" .yaml)" "$file"
  done
  step coefficients calibrate calibration/colorado/coefficients.yaml
  backtests with colorado/joint 2020-10-03 2021-01-02
  backtests without colorado/joint 2020-10-03 2021-01-02 --set phones=1
}

[ $# -gt 0 ] || set -- alpha andorra andalusia belgium castilla colorado
for study; do
  case $study in
    alpha | andorra | andalusia | belgium | castilla | colorado) $study ;;
    *) echo "error: there is no study '$study'. Name alpha, andorra, andalusia, belgium, castilla or colorado." >&2 && exit 2 ;;
  esac
done

mvn -B -q -Dquick test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath
java -cp "target/classes:target/test-classes:$(cat target/classpath)" io.itinera.results.Pages "$@"
