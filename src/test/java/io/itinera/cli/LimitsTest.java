package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.Thorough;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens at the edges, each in a process of its own with a 512 MB heap. */
class LimitsTest {
  private static final String SCENARIO =
      Fixtures.HEAD
          + """
          days: 30
          regions: [{id: Ávila, population: 20000}, {id: Isar, population: 1000}]
          disease: sir
          parameters: {beta: 0.5, gamma: 0.2}
          initial: [{region: Isar, state: I, count: 10}]
          """;

  @TempDir Path folder;

  private Cli call(ProcessBuilder builder) throws Exception {
    Process process = builder.redirectOutput(folder.resolve("log").toFile()).start();
    try {
      assertThat(process.waitFor(120, TimeUnit.SECONDS)).isTrue();
      return new Cli(process.exitValue(), "", Files.readString(folder.resolve("log")));
    } finally {
      process.destroyForcibly();
    }
  }

  private ProcessBuilder run(Object... options) {
    return Cli.process(
        "512m",
        Stream.concat(
                Stream.of(
                    "run",
                    Fixtures.write(folder.resolve("s.yaml"), SCENARIO),
                    "--out",
                    folder.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          regions=[{id: Isar, population: 3e9}]#2,000,000,000 people
          days=1e6#out of range
          replicates=2e6#out of range
          """)
  void tooMuchIsRefused(String change, String message) throws Exception {
    call(run("--set", change)).assertRefused(message);
  }

  @ParameterizedTest
  @CsvSource({"x,longer than 1 MB", "'\n',unpacks to more than"})
  @Thorough
  void aFileThatUnpacksWithoutEndIsRefused(String filler, String message) throws Exception {
    Path file = folder.resolve("trips.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("origin,destination,trips\n".getBytes(StandardCharsets.UTF_8));
      byte[] block = filler.repeat(1 << 20).getBytes(StandardCharsets.UTF_8);
      for (int megabytes = 0; megabytes < 140; megabytes++) {
        out.write(block);
      }
    }
    call(run("--set", "mobility=" + file)).assertRefused("trips.csv.gz", message);
  }

  @Test
  void runsThatCannotFitAreRefusedBeforeTheyBegin() throws Exception {
    call(run("--replicates", 1_000_000, "--set", "days=3000"))
        .assertRefused("Use fewer replicates");
    call(run("--engine", "plain", "--set", "regions[0].population=1e7"))
        .assertRefused("heap is", "the fast engine");
  }

  @Test
  @Thorough
  void replicatesThatOutgrowTheHeapGiveTheSameResults() throws Exception {
    // 76 MB of counts, in a heap of 56 MB.
    ProcessBuilder tight =
        run("--replicates", 800, "--set", "days=900", "--set", "regions[0].population=10");
    tight.command().set(1, "-Xmx56m");
    assertThat(call(tight).code()).isZero();
    Files.move(folder.resolve("out"), folder.resolve("tight"));
    tight.command().set(1, "-Xmx5g");
    assertThat(call(tight).code()).isZero();
    Cli.assertSameFiles(
        folder.resolve("tight"), folder.resolve("out"), "summary.csv", "totals.csv");
  }

  @Test
  void aliasesThatMultiplyAreRefused() throws Exception {
    String laughs =
        IntStream.range(1, 30)
            .mapToObj(
                k ->
                    "a" + k + ": &a" + k + " [*a" + (k - 1) + ", *a" + (k - 1) + ", *a" + (k - 1)
                        + "]\n")
            .collect(Collectors.joining("", "format: 1\na0: &a0 [x]\n", ""));
    call(Cli.process("512m", "check", Fixtures.write(folder.resolve("l.yaml"), laughs)))
        .assertRefused("over a million values");
  }

  @Test
  void aRunawayModelIsStopped() throws Exception {
    call(run(
            "--set",
            "disease={states: [S, I], infection: {from: S, to: I, by: {I: beta}}, transitions:"
                + " [{from: I, to: S, rate: gamma}]}",
            "--set",
            "beta=9000",
            "--set",
            "gamma=4000",
            "--replicates",
            1))
        .assertRefused("run away", "Rates are per day");
  }

  @Test
  @Thorough
  void anExhaustedHeapSaysWhatToChange() throws Exception {
    ProcessBuilder crowd =
        run("--set", "regions=[{id: Isar, population: 5e7}]", "--set", "initial[0].count=4e7");
    crowd.command().set(1, "-Xmx48m");
    Cli call = call(crowd);
    assertThat(call.code()).isEqualTo(1);
    assertThat(call.err()).contains("ran out of memory", "-Xmx").doesNotContain("\tat ");
  }

  @Test
  @Thorough
  void outputIsTheSameInEveryLocaleAndEarlierResultsOutliveAFailure() throws Exception {
    assertThat(call(run()).code()).isZero();
    List<String> names = List.of("summary.csv", "totals.csv", "report.html");
    for (String name : names) {
      Files.copy(folder.resolve("out").resolve(name), folder.resolve(name));
    }
    for (String locale : List.of("tr", "ar")) {
      ProcessBuilder abroad = run("--force");
      abroad
          .command()
          .addAll(
              1,
              List.of(
                  "-Duser.language=" + locale,
                  "-Duser.timezone=Pacific/Kiritimati",
                  "-Dfile.encoding=ISO-8859-9"));
      assertThat(call(abroad).code()).isZero();
      Cli.assertSameFiles(folder, folder.resolve("out"), names.toArray(String[]::new));
    }

    // A limit on the size of files stands in for a full disk.
    ProcessBuilder full = run("--force", "--seed", 2);
    full.command().addAll(0, List.of("sh", "-c", "trap '' XFSZ; ulimit -f 100; exec \"$@\"", "sh"));
    assertThat(call(full).err()).contains("could not be written").doesNotContain("\tat ");

    Process slow = run("--force", "--engine", "plain", "--replicates", 2000).start();
    assertThat(slow.getInputStream().read()).isPositive();
    slow.destroy();
    assertThat(slow.waitFor(60, TimeUnit.SECONDS)).isTrue();

    Cli.assertSameFiles(folder, folder.resolve("out"), names.toArray(String[]::new));
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder("summary.csv", "totals.csv", "report.html", "run.json");
  }
}
