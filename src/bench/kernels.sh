#!/usr/bin/env bash
# Runs the JMH benchmarks of the inner loops. Arguments go to JMH.
set -euo pipefail
cd "$(dirname "$0")/../.."
mvn -B -q -Dquick test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath
mvn -B -q dependency:copy -Dartifact=org.openjdk.jmh:jmh-generator-annprocess:1.37 -DoutputDirectory=target/jmh
classes=target/jmh/classes:target/classes:target/test-classes:$(cat target/classpath)
javac -cp "$classes:target/jmh/*" -processor org.openjdk.jmh.generators.BenchmarkProcessor -d target/jmh/classes \
  src/test/java/io/itinera/engine/KernelBenchmarks.java
java -XX:+UseParallelGC -XX:MaxInlineLevel=30 -cp "$classes" org.openjdk.jmh.Main "$@" | sed -n '/^Benchmark /,$p'
