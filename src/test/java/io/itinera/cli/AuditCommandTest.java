package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditCommandTest {
  private static final int REPLICATES = 60;

  @TempDir Path folder;

  private Map<String, Map<String, String>> audit(String regression, String surveillance) {
    Cli.succeed(
        "audit",
        "scenarios/audit-ideal.yaml",
        "--replicates",
        REPLICATES,
        "--set",
        "regression=" + regression,
        "--set",
        "surveillance=" + surveillance,
        "--force",
        "--out",
        folder);
    return Fixtures.rows(folder.resolve("audit.csv")).stream()
        .collect(Collectors.toMap(row -> row.get("quantity"), row -> row));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{model: travel-risk, mobility: {lags: 1}, priors: {exogenous: half-normal(0.001)}, chains:"
            + " 2, draws: 400}",
        "{model: endemic-epidemic, family: poisson, weights: {perResident: true}, endemic: {},"
            + " within: {}, between: {}}"
      })
  @Thorough
  void findsTheTruthWhereTheAssumptionsHold(String regression) {
    Map<String, Map<String, String>> verdicts = audit(regression, "{}");
    assertThat(verdicts.size()).isGreaterThan(2);
    verdicts.forEach(
        (quantity, row) -> {
          assertThat(Fixtures.number(row, "fits")).isGreaterThan(0.9 * REPLICATES);
          assertThat(Math.abs(Fixtures.number(row, "bias")))
              .as(quantity)
              .isLessThan(
                  Math.max(
                      Chance.ERRORS * Fixtures.number(row, "biasSe"),
                      0.01 * Fixtures.number(row, "truth")));
          assertThat(Fixtures.number(row, "coverage"))
              .as(quantity)
              .isGreaterThan(0.95 - Chance.ERRORS * Math.sqrt(0.95 * 0.05 / REPLICATES));
        });
  }

  @Test
  @Thorough
  void theTruthsAreTheScenariosOwnNumbersAndDelayBreaksTheEstimate() {
    Map<String, Map<String, String>> verdicts =
        audit("{model: travel-risk, mobility: {lags: 1}, chains: 2, draws: 200}", "{delay: 10}");
    // Offspring times perTrip for a day's trips, of which a week has seven. Depletion takes off
    // 0.2%.
    assertThat(Fixtures.number(verdicts.get("infectionsPerTrip"), "truth"))
        .isCloseTo(0.68 * 2 / 7, within(0.002));

    assertThat(Math.abs(Fixtures.number(verdicts.get("pcatm"), "bias")))
        .isGreaterThan(Chance.ERRORS * Fixtures.number(verdicts.get("pcatm"), "biasSe"));
  }

  @Test
  void refusesAnEngineWithoutATree() {
    Cli.call("audit", "scenarios/audit-ideal.yaml", "--engine", "mean-field", "--out", folder)
        .assertRefused("no transmission tree");
  }

  @Test
  void aRegressionsOutputsServeAsAbcSummaries() throws IOException {
    Path scenario = Path.of("scenarios/weekly-generations.yaml").toAbsolutePath();
    Cli.succeed(
        "run",
        scenario,
        "--replicates",
        1,
        "--set",
        "days=105",
        "--every-replicate",
        "--out",
        folder.resolve("run"));
    Path file =
        Fixtures.write(
            folder.resolve("c.yaml"),
            """
            format: 1
            scenario: %s
            set: {days: 105}
            observed: {file: run/replicates.csv, where: {measure: infections, region: [east, north, south, west]}, columns: {infections: value}, aggregate: week, measures: infections}
            regression: {model: travel-risk, measure: infections, mobility: {lags: 1}, summaries: pcatm}
            priors: {perTrip: "uniform(0.2, 2.6)"}
            budget: 500
            replicates: 10
            """
                .formatted(scenario));
    Cli.succeed("calibrate", file, "--out", folder.resolve("out"));

    Map<String, String> estimate = Fixtures.rows(folder.resolve("out/estimates.csv")).get(0);
    assertThat(Fixtures.number(estimate, "mean"))
        .isCloseTo(2, within(Chance.ERRORS * Fixtures.number(estimate, "sd")));
    assertThat(Fixtures.number(estimate, "sd")).isLessThan(0.2);
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .containsPattern("pcatm</td>\\s*<td[^>]*>[23]\\d");
    Cli.call("calibrate", file, "--set", "method=ensemble-kalman", "--out", folder.resolve("other"))
        .assertRefused("only ABC");
  }
}
