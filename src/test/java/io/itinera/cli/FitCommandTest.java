package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.Thorough;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {
  private static final String TOWNS =
      """
      format: 1
      regions: [{id: a, population: 1000}, {id: b, population: 2000}, {id: c, population: 4000}, {id: d, population: 1000}]
      observed: cases.csv
      measure: cases
      """;
  private static final String ENDEMIC =
      TOWNS
          + """
          model: endemic-epidemic
          endemic: {offset: population-share}
          within: {}
          between: {}
          family: poisson
          weights: {file: trips.csv, power: 1}
          """;
  private static final double[][] TRIPS = {
    {0, 0.8, 0.1, 0}, {0.05, 0, 0.4, 0.1}, {0, 0.02, 0, 1.2}, {0.6, 0, 0.01, 0}
  };

  @TempDir Path folder;

  /**
   * Made-up counts with a background of 2, half from within, and 0.4 times the root of the trips.
   */
  @BeforeEach
  void writeCounts() {
    KeyedRandom draws = new KeyedRandom().seek(11, Purpose.PROPOSAL, 0);
    StringBuilder cases = new StringBuilder("date,region,cases\n");
    double[] counts = {300, 0, 0, 0};
    for (int day = 0; day < 400; day++) {
      double[] before = counts.clone();
      for (int i = 0; i < 4; i++) {
        cases.append(
            LocalDate.of(2021, 1, 4).plusDays(day)
                + ","
                + "abcd".charAt(i)
                + ","
                + (int) before[i]
                + "\n");
        int to = i;
        counts[i] =
            draws.poisson(
                2 * new int[] {1, 2, 4, 1}[i] / 8.0
                    + 0.5 * before[i]
                    + 0.4
                        * IntStream.range(0, 4)
                            .mapToDouble(j -> Math.sqrt(TRIPS[j][to]) * before[j])
                            .sum());
      }
    }
    Fixtures.write(folder.resolve("cases.csv"), cases.toString());
    Fixtures.write(
        folder.resolve("trips.csv"),
        IntStream.range(0, 16)
            .mapToObj(
                k ->
                    "abcd".charAt(k / 4)
                        + ","
                        + "abcd".charAt(k % 4)
                        + ","
                        + TRIPS[k / 4][k % 4]
                        + "\n")
            .collect(Collectors.joining("", "origin,destination,trips\n", "")));
  }

  private Cli fit(String yaml, Object... options) {
    return Cli.call(
        Stream.concat(
                Stream.of(
                    "fit",
                    Fixtures.write(folder.resolve("fit.yaml"), yaml),
                    "--out",
                    folder.resolve("out"),
                    "--force"),
                Stream.of(options))
            .toArray());
  }

  private List<Map<String, String>> rows(String name) {
    return Fixtures.rows(folder.resolve("out").resolve(name));
  }

  private Map<String, Map<String, String>> coefficients() {
    return rows("coefficients.csv").stream()
        .collect(Collectors.toMap(row -> row.get("name"), row -> row));
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("out/fit.json").toFile());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"belgium", "belgium-lags", "belgium-random", "castilla", "castilla-poisson"})
  @Thorough
  void matchesTheSurveillancePackage(String name) throws IOException {
    Path reference = Shared.path("reference/hhh4-" + name);
    Cli.succeed("fit", reference.resolve("fit.yaml"), "--out", folder.resolve("out"));

    Map<String, Map<String, String>> ours = coefficients();
    List<Map<String, String>> expected =
        Fixtures.rows(reference.resolve("expected-coefficients.csv"));
    assertThat(ours).hasSameSizeAs(expected);
    for (Map<String, String> row : expected) {
      double se = Fixtures.number(row, "se");
      assertThat(Fixtures.number(ours.get(row.get("name")), "estimate"))
          .as(row.get("name"))
          .isCloseTo(Fixtures.number(row, "estimate"), within(0.05 * se));
      assertThat(Fixtures.number(ours.get(row.get("name")), "se"))
          .as(row.get("name"))
          .isCloseTo(se, within(0.02 * se));
    }
    JsonNode fit = json();
    for (Map.Entry<String, JsonNode> figure :
        new ObjectMapper().readTree(reference.resolve("expected-fit.json").toFile()).properties()) {
      if (figure.getValue().isNumber() && !figure.getKey().endsWith("Seconds")) {
        assertThat(fit.get(figure.getKey()).asDouble())
            .as(figure.getKey())
            .isCloseTo(
                figure.getValue().asDouble(),
                within(figure.getKey().equals("logLikelihood") ? 0.05 : 0.001));
      }
    }
    assertThat(folder.resolve("out/report.html").toFile().length()).isLessThan(5_000_000);
  }

  @Test
  void recoversAnEstimatedPowerAndAGridAgrees() throws IOException {
    assertThat(fit(ENDEMIC, "--set", "weights.power=estimate").code()).isZero();
    Map<String, Map<String, String>> found = coefficients();
    Map.of(
            "power",
            0.5,
            "endemic.intercept",
            Math.log(2),
            "within.intercept",
            Math.log(0.5),
            "between.intercept",
            Math.log(0.4))
        .forEach(
            (name, truth) ->
                assertThat(Fixtures.number(found.get(name), "estimate"))
                    .as(name)
                    .isCloseTo(
                        truth, within(Chance.ERRORS * Fixtures.number(found.get(name), "se"))));

    fit(ENDEMIC, "--set", "weights.power={from: 0.1, to: 1, steps: 19}");
    assertThat(rows("specifications.csv")).hasSize(19);
    assertThat(
            Double.parseDouble(json().get("specification").asText().replace("weights.power ", "")))
        .isCloseTo(Fixtures.number(found.get("power"), "estimate"), within(0.03));
  }

  @Test
  void specificationsShareTheirCountsAndTheTrueOneWins() throws IOException {
    fit(
        ENDEMIC
            + """
            to: 2021-12-31
            forecast: {to: 2022-01-31, replicates: 2}
            specifications:
              isolated: {between: null, lags: {weights: [1, 1, 1]}}
              true: {weights: {power: 0.5}}
              both ways: {weights: {returns: true}}
              borders: {weights: {neighbours: [{region: a, neighbour: c}, {region: c, neighbour: b}, {region: b, neighbour: d}], decay: 1}}
            """);
    assertThat(json().get("specification").asText()).isEqualTo("true");
    assertThat(json().get("observations").asInt()).isEqualTo(4 * (362 - 3));
    Map<String, String> best = rows("specifications.csv").get(1);
    assertThat(Fixtures.number(best, "aic"))
        .isCloseTo(6 - 2 * Fixtures.number(best, "logLikelihood"), within(1e-4));
    assertThat(Fixtures.number(best, "logScore"))
        .isCloseTo(-Fixtures.number(best, "logLikelihood") / 1436, within(1e-5));
    List<Map<String, String>> heldOut =
        rows("predictions.csv").stream().filter(row -> row.get("heldOut").equals("true")).toList();
    assertThat(heldOut).hasSize(4 * 31);
    assertThat(
            heldOut.stream()
                .filter(
                    row ->
                        Fixtures.number(row, "observed") < Fixtures.number(row, "q025")
                            || Fixtures.number(row, "observed") > Fixtures.number(row, "q975"))
                .count())
        .isLessThan(16);
  }

  @Test
  void aForecastsMeanFollowsTheLinearRecursion() {
    String yaml =
        ENDEMIC
            + "forecast: {from: 2021-01-05, to: 2021-01-07, replicates: 4000, mobility: {low:"
            + " {scale: 0.25}, none: {scale: 0}}}";
    fit(yaml, "--set", "weights.power=0.5", "--threads", 1);
    List<Map<String, String>> forecast = rows("forecast.csv");
    ToDoubleFunction<String> factor =
        name -> Math.exp(Fixtures.number(coefficients().get(name + ".intercept"), "estimate"));
    Map.of("observed", 1.0, "low", 0.5, "none", 0.0)
        .forEach(
            (arm, scale) -> {
              double[] mean = {300, 0, 0, 0};
              for (int step = 0; step < 3; step++) {
                double[] before = mean;
                // The trips of the day before the forecast are still the observed ones.
                double between = factor.applyAsDouble("between") * (step == 0 ? 1 : scale);
                mean =
                    IntStream.range(0, 4)
                        .mapToDouble(
                            i ->
                                factor.applyAsDouble("endemic") * new int[] {1, 2, 4, 1}[i] / 8
                                    + factor.applyAsDouble("within") * before[i]
                                    + between
                                        * IntStream.range(0, 4)
                                            .mapToDouble(j -> Math.sqrt(TRIPS[j][i]) * before[j])
                                            .sum())
                        .toArray();
              }
              Map<String, String> last =
                  forecast.stream()
                      .filter(row -> row.get("mobility").equals(arm))
                      .reduce((a, b) -> b)
                      .orElseThrow();
              double sd = (Fixtures.number(last, "q975") - Fixtures.number(last, "q025")) / 3.92;
              assertThat(Fixtures.number(last, "mean"))
                  .as(arm)
                  .isCloseTo(StatUtils.sum(mean), within(Chance.ERRORS * sd / Math.sqrt(4000)));
            });
    fit(yaml, "--set", "weights.power=0.5", "--threads", 2);
    assertThat(rows("forecast.csv")).isEqualTo(forecast);
  }

  @Test
  void aScaleOnBordersIsNotRaisedToTheirDecay() {
    // Neighbours are of order 1, whose weight is 1 at any decay.
    Function<Integer, List<Map<String, String>>> forecast =
        decay -> {
          Cli call =
              fit(
                  ENDEMIC
                      + "forecast: {from: 2021-01-05, to: 2021-01-07, mobility: {low: {scale:"
                      + " 0.25}}}",
                  "--set",
                  "weights={neighbours: [{region: a, neighbour: b}, {region: b, neighbour: c},"
                      + " {region: c, neighbour: d}], maxOrder: 1, normalise: false, decay: "
                      + decay
                      + "}");
          assertThat(call.code()).as(call.err()).isZero();
          return rows("forecast.csv");
        };
    assertThat(forecast.apply(2)).isEqualTo(forecast.apply(1));
  }

  @Test
  void aFitThatDoesNotConvergeSaysSoAndFails() throws IOException {
    Cli twins = fit(ENDEMIC, "--set", "within.terms={one: weekend, other: saturday + sunday}");
    assertThat(twins.code()).isEqualTo(1);
    assertThat(twins.err()).contains("did not converge", "within.other");
    assertThat(json().get("converged").asBoolean()).isFalse();

    Cli brief =
        fit(TOWNS + "model: travel-risk\nmobility: trips.csv\nwarmup: 50\ndraws: 20\nthin: 1");
    assertThat(brief.code()).isEqualTo(1);
    assertThat(brief.err()).contains("did not converge", "R-hat");
  }

  @Test
  void travelRiskFitsOneRegionOrManyAlikeOnAnyThreads() throws IOException {
    String yaml =
        TOWNS
            + "model: travel-risk\n"
            + "to: 2021-03-31\n"
            + "mobility: {file: trips.csv, lags: 1}\n"
            + "priors: {mobility: half-normal(2000)}\n";
    assertThat(fit(yaml, "--threads", 1).code()).isZero();
    List<Map<String, String>> risk = rows("travel-risk.csv");
    assertThat(json().get("pcatm").get("median").asDouble())
        .isBetween(
            json().get("pcatm").get("q025").asDouble(), json().get("pcatm").get("q975").asDouble());
    assertThat(risk).hasSize(2 * 5 + 4 * 86);
    fit(yaml, "--threads", 2);
    assertThat(rows("travel-risk.csv")).isEqualTo(risk);

    assertThat(fit(yaml + "sumRegions: true\nfamily: negative-binomial").code()).isZero();
    assertThat(coefficients())
        .containsOnlyKeys("dispersion", "exogenous.sum", "autoregressive.sum", "mobility.lag1.sum");
  }

  @Test
  void readsASimulationsReportsAsItReadsATable() throws IOException {
    Cli.succeed(
        "run",
        "scenarios/weekly-generations.yaml",
        "--replicates",
        2,
        "--every-replicate",
        "--set",
        "reporting={infections: {probability: 0.5}}",
        "--out",
        folder.resolve("run"));
    Cli call =
        fit(
            """
            format: 1
            model: endemic-epidemic
            regions: [{id: east, population: 1}, {id: north, population: 1}, {id: south, population: 1}, {id: west, population: 1}]
            observed: {run: run, replicate: 2, aggregate: week}
            measure: infections.reported
            endemic: {}
            within: {}
            """);
    assertThat(call.code()).as(call.err()).isZero();
    assertThat(
            rows("components.csv").stream()
                .filter(row -> row.get("region").equals("all"))
                .mapToDouble(row -> Fixtures.number(row, "observed"))
                .sum())
        .isEqualTo(
            Fixtures.rows(folder.resolve("run/replicates.csv")).stream()
                .filter(
                    row ->
                        row.get("replicate").equals("2")
                            && row.get("region").equals("all")
                            && row.get("measure").equals("infections.reported")
                            && row.get("date").compareTo("2021-01-11") >= 0)
                .mapToDouble(row -> Fixtures.number(row, "value"))
                .sum());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          measure=case|Did you mean 'cases'
          from=2020-01-01|the counts run from 2021-01-04
          within.terms={x: weeknd}|Did you mean 'weekend'
          within.terms={x: log(t)}|not a finite number on 2021-01-04
          lags={shape: poisson, max: 0}|out of range
          weights.powr=1|Did you mean 'power'
          famly=poisson|Did you mean 'family'
          forecast={from: 2021-01-04, to: 2021-02-01}|a forecast begins between
          """)
  void refusesBadInput(String change, String message) {
    fit(ENDEMIC, "--set", change).assertRefused(message);
  }
}
