package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.engine.Towns;
import io.itinera.table.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
  private static final String GRID =
      "vary: {beta: {from: 0.4, to: 1.2, steps: 3}, 'counterfactuals.x[0].from': [2021-01-06,"
          + " 2021-01-16]}\n"
          + "counterfactual: x\n"
          + "replicates: 3\n";

  @TempDir Path folder;

  private Path sweep(String yaml) {
    Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + Towns.yaml("visit", Towns.SIMPLE, 1)
            + "counterfactuals: {x: [{from: 2021-01-10, contacts: {scale: 0.5}}]}\n");
    return Fixtures.write(folder.resolve("w.yaml"), "format: 1\nscenario: s.yaml\n" + yaml);
  }

  /** Through the whole product: a day's imports into a huge town are 20 plus the function. */
  private List<Map<String, String>> ishigami(String design, String steps) {
    Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + """
            days: 1
            engine: mean-field
            regions: [{id: a, population: 1e9}]
            disease: {states: [S, I], infection: {from: S, to: I, by: {I: 0}}}
            imports: [{rate: 20 + sin(x) + 7 * sin(y)^2 + 0.1 * z^4 * sin(x)}]
            """);
    Path file =
        Fixtures.write(
            folder.resolve("w.yaml"),
            "format: 1\nscenario: s.yaml\n"
                + design
                + "\nvary: {x: &all "
                + steps
                + ", y: *all, z: *all}");
    Cli.succeed("sweep", file, "--out", folder.resolve("out"));
    return Fixtures.rows(folder.resolve("out/sensitivity.csv")).stream()
        .filter(row -> row.get("measure").equals("infections"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "design: sobol\\npoints: 4096|{from: -pi, to: pi}",
        "design: grid|{from: -pi * 29/30, to: pi * 29/30, steps: 30}",
        "design: latin-hypercube\\npoints: 20000|{from: -pi, to: pi}"
      })
  @Thorough
  void indicesAreThoseOfTheIshigamiFunction(String design, String steps) {
    double x = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double y = 49.0 / 8;
    double xz = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    double[] first = DoubleStream.of(x, y, 0).map(part -> part / (x + y + xz)).toArray();
    double[] total = DoubleStream.of(x + xz, y, xz).map(part -> part / (x + y + xz)).toArray();
    List<Map<String, String>> rows = ishigami(design.replace("\\n", "\n"), steps);
    for (int i = 0; i < 3; i++) {
      // A Latin hypercube's standard error is about 0.005 here, and the others are closer.
      assertThat(Fixtures.number(rows.get(i), "first")).isCloseTo(first[i], within(0.02));
      if (!design.contains("latin")) {
        assertThat(Fixtures.number(rows.get(i), "total")).isCloseTo(total[i], within(0.02));
      }
      if (design.contains("sobol")) {
        assertThat(first[i])
            .isBetween(
                Fixtures.number(rows.get(i), "firstLow"),
                Fixtures.number(rows.get(i), "firstHigh"));
        assertThat(total[i])
            .isBetween(
                Fixtures.number(rows.get(i), "totalLow"),
                Fixtures.number(rows.get(i), "totalHigh"));
      }
    }
  }

  @Test
  void aRowIsWhatCompareGivesAtItsPoint() {
    Cli.succeed("sweep", sweep(GRID), "--out", folder.resolve("out"));
    List<Map<String, String>> rows = Fixtures.rows(folder.resolve("out/sweep.csv"));
    assertThat(rows).hasSize(18);
    Map<String, String> row = rows.get(16);
    assertThat(row)
        .containsAllEntriesOf(
            Map.of(
                "point",
                "6",
                "replicate",
                "2",
                "beta",
                "1.2",
                "counterfactuals.x[0].from",
                "2021-01-16"));
    Cli.succeed(
        "compare",
        folder.resolve("s.yaml"),
        "--set",
        "beta=1.2",
        "--set",
        "counterfactuals.x[0].from=2021-01-16",
        "--out",
        folder.resolve("one"));
    assertThat(folder.resolve("one/x/totals.csv"))
        .content()
        .contains("\n2,infections," + row.get("infections") + "\n");
    assertThat(folder.resolve("one/baseline/totals.csv"))
        .content()
        .contains(
            "\n2,infections,"
                + Numbers.format(
                    Fixtures.number(row, "infections") - Fixtures.number(row, "effect.infections"))
                + "\n");
  }

  @Test
  void shardsMergeToTheSameBytes() {
    Path file = sweep(GRID);
    Path parts = folder.resolve("parts");
    Cli.succeed("sweep", file, "--out", folder.resolve("whole"), "--threads", 1);
    for (int shard : new int[] {4, 1, 2}) {
      Cli.succeed("sweep", file, "--out", parts, "--shard", shard + "/4");
    }
    Cli.call("sweep", file, "--out", parts, "--merge").assertRefused("--shard 3/4");
    Cli.succeed("sweep", file, "--out", parts, "--shard", "3/4");
    Cli.call("sweep", file, "--out", parts, "--merge", "--seed", 5)
        .assertRefused("seed has changed");
    Cli.succeed("sweep", file, "--out", parts, "--merge");
    Cli.assertSameFiles(
        folder.resolve("whole"), parts, "sweep.csv", "sensitivity.csv", "report.html");
  }

  @Test
  void aFileCutAnywhereResumesToTheSameBytes() throws IOException {
    Path file = sweep(GRID);
    Path out = folder.resolve("out");
    Cli.succeed("sweep", file, "--out", out);
    byte[] whole = Files.readAllBytes(out.resolve("sweep.csv"));
    for (int length :
        IntStream.concat(IntStream.of(0, whole.length - 1), new Random(1).ints(20, 0, whole.length))
            .toArray()) {
      Files.write(out.resolve("shards/1-of-1.csv"), Arrays.copyOf(whole, length));
      Cli.succeed("sweep", file, "--out", out, "--resume");
      assertThat(out.resolve("sweep.csv")).hasBinaryContent(whole);
    }
  }

  @Test
  @Thorough
  void aKilledProcessLosesAndRepeatsNoRow() throws Exception {
    Path file =
        sweep(
            "design: latin-hypercube\n"
                + "points: 2000\n"
                + "replicates: 5\n"
                + "vary: {beta: {from: 0.4, to: 1.2}}");
    Path killed = folder.resolve("killed");
    Path rows = killed.resolve("shards/1-of-1.csv");
    Process process =
        Cli.process("256m", "sweep", file, "--threads", 1, "--out", killed)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (process.isAlive() && rows.toFile().length() < 5000) {
      Thread.sleep(5);
    }
    process.destroyForcibly().waitFor();
    assertThat(Files.readAllLines(rows).size()).isBetween(2, 10_000);
    Cli.call("sweep", file, "--out", killed).assertRefused("--resume");
    Cli.succeed("sweep", file, "--out", killed, "--resume");
    Cli.succeed("sweep", file, "--out", folder.resolve("whole"));
    Cli.assertSameFiles(folder.resolve("whole"), killed, "sweep.csv", "sensitivity.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          vary: {betta: [1, 2]}|Did you mean 'beta'?
          vary: {beta: [1, -2]}|negative
          vary: {beta: {from: 0, to: 1}}|'steps' is missing
          vary: {beta: 1}|nothing to vary
          vary: {beta: {from: 0, to: 1, steps: 3, log: true}}|out of range
          vary: {'counterfactuals.x[0].contacts.scale': [0, 1]}|counterfactual: x
          """)
  void refusesABadSweep(String yaml, String advice) {
    Cli.call("sweep", sweep(yaml), "--out", folder.resolve("out"))
        .assertRefused("w.yaml, line 3", advice);
  }
}
