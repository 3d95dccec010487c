#!/usr/bin/env bash
# Runs the published studies, or those named, and writes their pages under results/.
# A step that has been run is not repeated: delete its folder under results/runs/studies to run it again.
set -euo pipefail
cd "$(dirname "$0")/../.."
runs=results/runs/studies
./itinera --version >/dev/null

# usage: step NAME ARGUMENT...
step() {
  local out=$runs/$study/$1 start=$SECONDS
  shift
  [ -f "$out/step.txt" ] && return
  echo "./itinera $*" >&2
  ./itinera "$@" --out "$out" --force
  printf '%s\n' "$((SECONDS - start))" "./itinera ${*//$runs\/$study\//} --out ${out##*/}" >"$out/step.txt"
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

andorra() {
  for model in i ii iii; do
    step "model-$model" calibrate "calibration/andorra/model-$model.yaml"
  done
  step agents calibrate calibration/andorra/agents.yaml
  step agents-effect compare scenarios/andorra-agents.yaml --posterior "$runs/andorra/agents" --set days=78
  step open calibrate calibration/andorra/open.yaml
}

andalusia() {
  for name in one-node provinces mobility visit; do
    step $name calibrate calibration/andalusia/$name.yaml
  done
  step relocate calibrate calibration/andalusia.yaml
}

belgium() {
  step choice fit calibration/belgium-choice.yaml
  step regression fit calibration/belgium-endemic.yaml
  step agents calibrate calibration/belgium-agents.yaml
  step agents-effect compare scenarios/belgium.yaml --posterior "$runs/belgium/agents" --replicates 20
}

castilla() {
  step table fit calibration/castilla-travel-risk-table.yaml
  step madrid fit calibration/madrid-travel-risk.yaml
  step spring-regression fit calibration/castilla-travel-risk.yaml --set to=2020-05-23
  step agents calibrate calibration/castilla-spring.yaml
  step agents-effect compare scenarios/castilla-spring.yaml --posterior "$runs/castilla/agents" --replicates 40
}

colorado() {
  step denver calibrate calibration/denver.yaml
  for county in adams arapahoe boulder douglas el-paso jefferson larimer pueblo weld; do
    step $county calibrate calibration/colorado/counties/$county.yaml
  done
  step state-space calibrate calibration/colorado/state-space.yaml
  for state in california colorado florida georgia iowa new-york south-dakota texas wisconsin; do
    step $state calibrate calibration/colorado/states/$state.yaml
  done
  step joint calibrate calibration/colorado/joint.yaml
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
