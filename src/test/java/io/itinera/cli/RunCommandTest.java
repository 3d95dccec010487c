package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.Thorough;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Overrides;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.engine.Towns;
import io.itinera.model.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final String[] TABLES = {
    "summary.csv", "totals.csv", "replicates.csv", "line-list.csv"
  };

  @TempDir Path folder;

  private Path towns() {
    return Fixtures.write(
        folder.resolve("towns.yaml"), Fixtures.HEAD + Towns.yaml("visit", Towns.SIMPLE, 1));
  }

  /** Writes the tables in an order that the seed decides. Repeated pairs have awkward sums. */
  private Path shuffled(String movement, int seed) {
    Random random = new Random(seed);
    BiConsumer<String, Stream<String>> table =
        (header, lines) -> {
          List<String> rows = new ArrayList<>(lines.toList());
          Collections.shuffle(rows, random);
          Fixtures.write(
              folder.resolve(seed + "/" + header.substring(0, 2) + ".csv"),
              header + "\n" + String.join("\n", rows));
        };
    table.accept("id,population", Stream.of("04,300", "NA,200", "b,250"));
    table.accept("region,state,count", Stream.of("04,I,4", "04,E,3", "b,I,2"));
    List<String> ids = List.of("04", "NA", "b");
    table.accept(
        "date,origin,destination,trips",
        IntStream.range(0, 135)
            .mapToObj(
                i ->
                    "2021-01-0"
                        + (4 + i % 5)
                        + ","
                        + ids.get(i % 3)
                        + ","
                        + ids.get(i / 3 % 3)
                        + ","
                        + (0.1 + i % 7 / 3.0)));
    return Fixtures.write(
        folder.resolve(seed + "/s.yaml"),
        Fixtures.HEAD
            + """
            days: 20
            replicates: 9
            regions: id.csv
            mobility: {file: da.csv, movement: %s, perTrip: 1}
            disease: seir
            parameters: {beta: 0.9, sigma: 1, gamma: 0.3}
            initial: re.csv
            reporting: {removals: {probability: 0.5, dispersion: 0.1}}
            """
                .formatted(movement));
  }

  @ParameterizedTest
  @CsvSource({
    "fast,visit",
    "fast,trip",
    "fast,relocate",
    "plain,visit",
    "plain,trip",
    "plain,relocate"
  })
  void oneSeedGivesTheSameBytesWhateverTheThreadsAndRowOrder(String engine, String movement) {
    for (int i = 1; i <= 2; i++) {
      Cli.succeed(
          "run",
          shuffled(movement, i),
          "--engine",
          engine,
          "--threads",
          i * i * i,
          "--line-list",
          "--every-replicate",
          "--out",
          folder.resolve("out" + i));
    }
    Cli.assertSameFiles(folder.resolve("out1"), folder.resolve("out2"), TABLES);
  }

  @Test
  void seedsThatDifferOnlyInTheirHighBitsGiveOtherResults() throws IOException {
    Cli.succeed("run", towns(), "--seed", 1, "--out", folder.resolve("low"));
    Cli.succeed("run", towns(), "--seed", (1L << 62) + 1, "--out", folder.resolve("high"));
    assertThat(folder.resolve("low/totals.csv"))
        .content()
        .isNotEqualTo(Files.readString(folder.resolve("high/totals.csv")));
    assertThat(folder.resolve("high/run.json")).content().contains("4611686018427387905");
  }

  @Test
  void theTablesAgreeWithEachOther() throws IOException {
    Path out = folder.resolve("out");
    Cli call =
        Cli.succeed(
            "run", towns(), "--replicates", 5, "--line-list", "--every-replicate", "--out", out);
    assertThat(call.out()).contains("360 people in 3 regions", "report.html");
    assertThat(call.err()).contains("5/5");
    assertThat(out.resolve("summary.csv"))
        .content()
        .startsWith("date,region,measure,mean,q025,q25,q50,q75,q975\n2021-01-04,a,S,");

    Predicate<Map<String, String>> cell =
        row ->
            row.get("date").equals("2021-01-14")
                && row.get("region").equals("all")
                && row.get("measure").equals("R");
    double[] values =
        Fixtures.rows(out.resolve("replicates.csv")).stream()
            .filter(cell)
            .mapToDouble(row -> Fixtures.number(row, "value"))
            .sorted()
            .toArray();
    Map<String, String> summary =
        Fixtures.rows(out.resolve("summary.csv")).stream().filter(cell).findFirst().orElseThrow();
    assertThat(
            Stream.of("mean", "q025", "q25", "q50", "q75")
                .mapToDouble(column -> Fixtures.number(summary, column))
                .toArray())
        .containsExactly(
            new double[] {
              Arrays.stream(values).sum() / 5,
              0.9 * values[0] + 0.1 * values[1],
              values[1],
              values[2],
              values[3]
            },
            within(1e-6));

    long travel =
        Fixtures.rows(out.resolve("line-list.csv")).stream()
            .filter(row -> row.get("replicate").equals("2") && row.get("route").equals("travel"))
            .count();
    assertThat(Files.readAllLines(out.resolve("totals.csv")))
        .startsWith("replicate,measure,value")
        .contains("2,infections.travel," + travel);

    JsonNode record = new ObjectMapper().readTree(out.resolve("run.json").toFile());
    assertThat(record.get("simulationSeconds").asDouble()).isPositive();
    assertThat(record.get("version").asText()).matches("\\d+\\.\\d+\\.\\d+.*");
    assertThat(record.at("/scenario/replicates").asInt()).isEqualTo(5);
    assertThat(record.get("inputs").get(towns().toString()).asText()).hasSize(64);
  }

  @Test
  void earlierResultsNeedForceAndOtherFilesAreNeverTouched() {
    Path out = folder.resolve("out");
    Path notes = Fixtures.write(out.resolve("notes.txt"), "mine");
    Cli.succeed("run", towns(), "--line-list", "--out", out);
    Cli.call("run", towns(), "--out", out).assertRefused("--force");
    Cli.succeed("run", towns(), "--out", out, "--force");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "notes.txt", "summary.csv", "totals.csv", "report.html", "run.json");
    assertThat(notes).hasContent("mine");

    Path own = Fixtures.write(folder.resolve("other/summary.csv"), "mine");
    Cli.call("run", towns(), "--out", own.getParent(), "--force")
        .assertRefused("summary.csv", "in the way");
    assertThat(own).hasContent("mine");
  }

  @Test
  void namesStayTextInSpreadsheets() {
    Cli.succeed(
        "run",
        towns(),
        "--set",
        "mobility=~",
        "--set",
        "regions=[{id: a, population: 9}, {id: '=1+1', population: 9}]",
        "--out",
        folder.resolve("out"));
    assertThat(folder.resolve("out/summary.csv"))
        .content()
        .contains(",'=1+1,")
        .doesNotContain(",=1+1");
  }

  @Test
  @Thorough
  void castillaRunsForAYearInTwoGigabytes() throws Exception {
    Path out = folder.resolve("out");
    Process process =
        Cli.process(
                "2g",
                "run",
                "scenarios/castilla.yaml",
                "--data",
                Shared.path("data"),
                "--replicates",
                2,
                "--out",
                out)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("2,320,242 people in 245 regions")
        .doesNotContain("warning");
    assertThat(process.waitFor()).isZero();
    assertThat(Files.size(out.resolve("report.html"))).isLessThan(5_000_000);
  }

  @Test
  void andalusiaNeedsNoDownloadAndDrainsNoProvince() {
    Inputs inputs = new Inputs(folder);
    Scenario scenario =
        ScenarioFile.read(Path.of("scenarios/andalusia.yaml"), Overrides.NONE, inputs).scenario();
    assertThat(scenario.regions().people()).isEqualTo(8_464_411);
    assertThat(inputs.warnings()).isEmpty();
  }
}
