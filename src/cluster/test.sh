#!/usr/bin/env bash
# Starts a Spark master and two workers on loopback, and checks that each command writes the same
# bytes there as on threads, though a worker is killed and the inputs are removed midway.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
daemons=()
stop() {
  for daemon in "${daemons[@]}"; do kill -KILL -- "-$daemon" 2>/dev/null || true; done
  rm -rf "$scratch"
}
trap stop EXIT
cd "$scratch"

"$root/itinera" --version >/dev/null
mvn -B -q -f "$root/src/cluster/pom.xml" org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies \
  -DoutputDirectory="$scratch/spark/jars"
export SPARK_HOME=$scratch/spark SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost
brief=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)
spark=(java "${brief[@]}" -cp "$SPARK_HOME/jars/*")
for package in sun.nio.ch java.nio java.lang java.lang.invoke java.util; do
  spark+=("--add-opens=java.base/$package=ALL-UNNAMED")
done

# usage: await PATTERN LOG
await() {
  for _ in $(seq 3000); do
    grep -qs "$1" "$2" && return
    sleep 0.1
  done
  tail -n 40 "$2" >&2 && echo "FAILED: no '$1' in $2" >&2 && exit 1
}

# Each daemon leads a process group, so that a worker is killed with its executor.
daemon() {
  set -m
  "${spark[@]}" "org.apache.spark.deploy.$2" --host 127.0.0.1 --port 0 --webui-port 0 "${@:3}" >"$1.log" 2>&1 </dev/null &
  daemons+=($!)
  disown
  set +m
}
JAVA_TOOL_OPTIONS=-Dspark.master.rest.enabled=false daemon master master.Master
await 'Starting Spark master at' master.log
master=$(grep -o 'spark://[0-9.:]*' master.log | head -n 1)
for worker in one two; do
  daemon $worker worker.Worker --cores 1 --memory 1g --work-dir "$scratch/$worker" "$master"
done
await 'Successfully registered' one.log
await 'Successfully registered' two.log

# Each command starts three JVMs, which do little but load Spark. The first driver archives its classes for the later ones.
submit() {
  local sharing=-XX:SharedArchiveFile=$scratch/spark.jsa
  local own=$sharing
  [ -f spark.jsa ] || own=-XX:ArchiveClassesAtExit=spark.jsa
  "${spark[@]}" "$own" org.apache.spark.deploy.SparkSubmit --master "$master" --conf spark.ui.enabled=false \
    --conf "spark.executor.extraClassPath=$SPARK_HOME/jars/*" --conf "spark.executor.extraJavaOptions=${brief[*]} $sharing" \
    --conf spark.scheduler.minRegisteredResourcesRatio=1 --total-executor-cores 2 \
    "$root/target/itinera.jar" "$@" --out cluster >cluster.log 2>&1 || { tail -n 40 cluster.log >&2 && exit 1; }
}

locally() {
  rm -rf local cluster cluster.log inputs
  mkdir inputs
  cp -r "$root/scenarios" "$root/calibration" inputs
  "$root/itinera" "$@" --out local >local.log 2>&1
}

passed=0
same() {
  diff -r -x run.json -x 'checkpoint*' -x 'shard*' local cluster
  grep -q 'Finished task .* (executor ' cluster.log
  echo "same bytes: $1 ($(grep -c 'Finished task' cluster.log) tasks;" \
    "$(grep -o 'Computed in [^ ]* s' cluster.log), and on threads $(grep -o '[^ ]* s\. Report' local.log | cut -d' ' -f1) s)"
  passed=$((passed + 1))
}

check() {
  locally "$@"
  submit "$@"
  same "$*"
}

school=inputs/calibration/boarding-school.yaml
check compare inputs/scenarios/test-and-trace.yaml --replicates 4 --line-list
check sweep inputs/scenarios/lockdown-sweep.yaml --replicates 1 --set days=60
check optimise inputs/scenarios/doses-split.yaml --set budget=60 --set days=40
check calibrate $school --set method=ensemble-kalman --set budget=1000 --replicates 20
# A filter's passes, and the origins that another method fits again.
drift=(--set 'drift.wander={sd: 0.1}' --set 'disease.infection.by.infectious=beta * wander')
check calibrate $school "${drift[@]}" --set method=particle-filter --set particles=20 --set budget=300 --replicates 20
check backtest $school --from 1978-01-29 --to 1978-01-31 --horizons 2 --set budget=200 --replicates 20

abc=(calibrate "$school" --set budget=30000)
locally "${abc[@]}"
submit "${abc[@]}" &
await 'Finished task .* in stage 8\..*(executor 1)' cluster.log
rm -r inputs
kill -KILL -- "-${daemons[2]}"
wait $!
grep -q 'Lost executor' cluster.log
same "${abc[*]}, losing a worker"
echo "cluster: $passed passed, 0 failed"
