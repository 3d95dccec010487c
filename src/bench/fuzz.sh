#!/usr/bin/env bash
# Runs Jazzer on the parsers of tables, dates, numbers, expressions, scenarios and shapes.
# Usage: src/bench/fuzz.sh [SECONDS]. Findings and the corpus are kept in target/fuzz.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$PWD/target/fuzz
mkdir -p "$work/corpus"
mvn -B -q -Dquick test-compile dependency:build-classpath -Dmdep.outputFile="$work/classpath"
for artifact in jazzer jazzer-api; do
  mvn -B -q dependency:copy -Dartifact=com.code-intelligence:$artifact:0.30.0 -DoutputDirectory="$work/tool"
done
classes=$PWD/target/classes:$PWD/target/test-classes:$(cat "$work/classpath")
cd "$work"
java -cp "$classes" io.itinera.config.Fuzzing corpus

java -Xmx1g -cp "tool/*:$classes" com.code_intelligence.jazzer.Jazzer \
  --target_class=io.itinera.config.Fuzzing '--instrumentation_includes=io.itinera.**' \
  --keep_going=20 -max_total_time="${1:-300}" -timeout=20 -max_len=2000 -seed=1 corpus
