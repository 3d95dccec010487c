#!/usr/bin/env bash
# Times the classroom page on its 100,000-person example, from a server that has just started.
set -euo pipefail
cd "$(dirname "$0")/../.."
mvn -B -q -Dquick test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath
./itinera --version >/dev/null
./itinera serve --port 0 >target/serve.log &
trap 'kill $!' EXIT
for _ in $(seq 100); do
  grep -q http target/serve.log && break
  sleep 0.1
done
port=$(sed 's/.*:\([0-9]*\)\/.*/\1/' target/serve.log)
java -cp "target/classes:target/test-classes:$(cat target/classpath)" io.itinera.web.PageBenchmark "$port"
