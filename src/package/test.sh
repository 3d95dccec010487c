#!/usr/bin/env bash
# Has the launcher build the jar, and tries that alone in an empty folder, on every Java that is installed.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill $server; rm -rf "$scratch"' EXIT
cd "$scratch"

rm -f "$root/target/itinera.jar"
"$root/itinera" --version | tee version
cp "$root/target/itinera.jar" .

passed=0
for java in $(readlink -f "$(command -v java)" /usr/lib/jvm/*/bin/java | sort -u); do
  [ "$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')" -ge 17 ] || continue
  "$java" -jar itinera.jar init demo >/dev/null
  "$java" -jar itinera.jar run demo/scenario.yaml >/dev/null 2>run.log
  if grep -i warning run.log; then exit 1; fi
  mv results/runs/scenario "run-$passed"
  cmp run-0/summary.csv "run-$passed/summary.csv"

  # The launcher's archive of classes is used, and nothing is said of it.
  JAVA_HOME=${java%/bin/java} JAVA_OPTS=-Xlog:class+load:file=loaded "$root/itinera" --version >said 2>&1
  cmp version said
  grep -q 'io.itinera.cli.Main source: shared' loaded

  exec 3< <(exec "$java" -jar itinera.jar serve --port 0)
  server=$!
  read -r -t 60 _ address _ <&3
  curl -sf --noproxy '*' -d '{"scenario": "file/demo/scenario.yaml"}' "${address}api/run" -o answer
  grep -q 'Three made-up towns' answer
  kill $server
  server=
  passed=$((passed + 1))
done

# Most libraries leave their coordinates in the jar, and each of those needs a notice.
jar xf itinera.jar META-INF
for library in META-INF/maven/*/*; do
  name=${library#META-INF/maven/}
  [ "$name" = io.itinera/itinera ] || grep -qF "${name/\//:}" META-INF/THIRD-PARTY.txt || { echo "FAILED: no notice for $name" >&2 && exit 1; }
done
[ $passed -gt 0 ]
echo "package: $passed Java versions passed, 0 failed"
