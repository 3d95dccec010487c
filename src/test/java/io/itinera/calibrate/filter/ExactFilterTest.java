package io.itinera.calibrate.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Itinera;
import io.itinera.ResultTable;
import io.itinera.Results;
import io.itinera.Shared;
import io.itinera.Thorough;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The filters against likelihoods and posteriors that are known. */
class ExactFilterTest {
  @TempDir Path folder;

  private static JsonNode expected() throws IOException {
    return new ObjectMapper()
        .readTree(Shared.path("reference/exact-filter/expected.json").toFile());
  }

  @Test
  void theVillagesLikelihoodAndDrift() throws IOException {
    Results fit = Itinera.load(Shared.path("reference/exact-filter/filter.yaml")).calibrate(folder);
    assertThat(fit.number("scores.json", "/logLikelihood"))
        .isCloseTo(expected().get("logLikelihood").asDouble(), within(0.1));
    for (JsonNode week : expected().get("logWander")) {
      ResultTable ours = fit.table("drift.csv").where("date", week.get("date").asText());
      double sd = week.get("sd").asDouble();
      assertThat(ours.number("mean")).isCloseTo(week.get("mean").asDouble(), within(0.15 * sd));
      assertThat(ours.number("sd")).isCloseTo(sd, within(0.15 * sd));
    }
  }

  @Test
  @Thorough
  void theVillagesPosterior() throws IOException {
    ResultTable beta =
        Itinera.load(Shared.path("reference/exact-filter/posterior.yaml"))
            .calibrate(folder)
            .table("estimates.csv")
            .where("name", "beta");
    double sd = expected().at("/beta/sd").asDouble();
    assertThat(beta.number("mean"))
        .isCloseTo(expected().at("/beta/mean").asDouble(), within(0.2 * sd));
    assertThat(beta.number("sd")).isCloseTo(sd, within(0.2 * sd));
  }

  private static final int[][] COUNTS = {
    {52, 31, 66, 48, 75, 40}, {20, 44, 37, 58, 29, 35}, {61, 80, 45, 52, 97, 70}
  };

  /**
   * Made-up imports whose weekly factors are independent, so that the likelihood is a product of
   * integrals.
   */
  private Itinera imports() {
    Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + """
            days: 42
            engine: mean-field
            regions: [{id: r0, population: 1e8}, {id: r1, population: 1e8}, {id: r2, population: 1e8}]
            disease: {states: [S, I], infection: {from: S, to: I, by: {I: 0}, counts: cases}}
            drift: {wander: {sd: 0.3, keep: 0}}
            parameters: {rate: 7}
            imports: [{region: r0, rate: rate * wander}, {region: r1, rate: rate * wander}, {region: r2, rate: rate * wander}]
            """);
    Fixtures.write(
        folder.resolve("o.csv"),
        "date,region,cases\n"
            + IntStream.range(0, 18)
                .mapToObj(
                    k ->
                        LocalDate.of(2021, 1, 4).plusWeeks(k % 6)
                            + ",r"
                            + k / 6
                            + ","
                            + COUNTS[k / 6][k % 6]
                            + "\n")
                .collect(Collectors.joining()));
    return Itinera.load(
        Fixtures.write(
            folder.resolve("c.yaml"),
            "format: 1\n"
                + "scenario: s.yaml\n"
                + "observed: {file: o.csv, period: week}\n"
                + "method: particle-filter\n"));
  }

  /** E[P(count | x)^power] over x. */
  private static double moment(int count, double rate, int power) {
    return IntStream.rangeClosed(-300, 300)
        .mapToDouble(k -> k / 50.0)
        .map(
            z ->
                Math.exp(-z * z / 2)
                    / Math.sqrt(2 * Math.PI)
                    / 50
                    * Math.pow(
                        new PoissonDistribution(null, 7 * rate * Math.exp(0.3 * z), 1e-12, 1)
                            .probability(count),
                        power))
        .sum();
  }

  private static double logLikelihood(double rate, int... regions) {
    return Arrays.stream(regions)
        .flatMap(region -> Arrays.stream(COUNTS[region]))
        .mapToDouble(count -> Math.log(moment(count, rate, 1)))
        .sum();
  }

  @Test
  void blocksMultiplyTheirLikelihoods() {
    double variance =
        Arrays.stream(COUNTS)
                .flatMapToInt(Arrays::stream)
                .mapToDouble(count -> moment(count, 7, 2) / Math.pow(moment(count, 7, 1), 2) - 1)
                .sum()
            / 4000;
    assertThat(
            imports()
                .set("particles", 4000)
                .calibrate(folder.resolve("fit"))
                .number("scores.json", "/logLikelihood"))
        .isCloseTo(logLikelihood(7, 0, 1, 2), within(Chance.ERRORS * Math.sqrt(variance)));
  }

  private static double best(int... regions) {
    return IntStream.range(30, 130)
        .mapToDouble(k -> logLikelihood(k / 10.0, regions))
        .max()
        .orElseThrow();
  }

  @Test
  void iteratedFilteringReachesTheTopOfTheLikelihood() {
    Itinera problem =
        imports().set("particles", 100).set("budget", 3000).set("replicates", 10).force();
    double shared =
        problem
            .set("priors", Map.of("rate", "log-uniform(0.5, 200)"))
            .calibrate(folder.resolve("fit"))
            .table("estimates.csv")
            .where("name", "rate")
            .number("q50");
    // Half a unit for each number is one standard error of it.
    assertThat(logLikelihood(shared, 0, 1, 2)).isGreaterThan(best(0, 1, 2) - 0.5);
    ResultTable own =
        problem
            .set("priors", Map.of("rate", Map.of("each", "log-uniform(0.5, 200)")))
            .calibrate(folder.resolve("fit"))
            .table("estimates.csv");
    assertThat(
            IntStream.range(0, 3)
                .mapToDouble(
                    region ->
                        best(region)
                            - logLikelihood(
                                own.where("name", "rate[r" + region + "]").number("q50"), region))
                .sum())
        .isLessThan(1.5);
  }
}
