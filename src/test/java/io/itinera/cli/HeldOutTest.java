package io.itinera.cli;

import static io.itinera.cli.CaseFolder.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.calibrate.Counts;
import io.itinera.calibrate.core.Calibration;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.document.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Nothing dated after a fit's end reaches the fit. */
class HeldOutTest {
  private static final LocalDate START = LocalDate.of(2021, 1, 4);
  private static final int DAYS = 42;

  @TempDir Path folder;

  @Test
  void aCovariateIsStandardisedOverTheFittedDays() throws IOException {
    CaseFolder given = CaseFolder.of("standardise-leak", folder);
    ok(given.calibrate("one"));
    ok(given.calibrate("other", "covariates.file=" + given.path("busy-later-fall.csv")));
    Cli.assertSameFiles(folder.resolve("one"), folder.resolve("other"), "posterior.csv");
    // A run that ends with the fit has no other days to standardise over.
    ok(given.calibrate("short", "days=35", "fit=null"));
    ok(given.calibrate("unstated", "fit=null"));
    Cli.assertSameFiles(folder.resolve("one"), folder.resolve("short"), "posterior.csv");
    Cli.assertSameFiles(folder.resolve("one"), folder.resolve("unstated"), "posterior.csv");
  }

  @Test
  void aHeldOutCorrectionComesOffHeldOutCountsAlone() {
    Path file = Counts.write(folder);
    Fixtures.write(
        folder.resolve("o.csv"),
        "date,cases\n2021-01-04,5\n2021-01-05,-2\n2021-01-06,4\n2021-01-07,3\n2021-01-08,-6\n");
    Inputs inputs = Fixtures.inputs();
    Calibration calibration =
        CalibrationFile.read(
                file, Fixtures.overrides("observed.negative=earlier", "fit.to=2021-01-06"), inputs)
            .calibration();
    assertThat(calibration.observed().get(0).values().values())
        .containsExactly(3.0, 0.0, 4.0, 0.0, 0.0);
    assertThat(inputs.warnings()).anyMatch(warning -> warning.contains("a held-out correction"));
  }

  @Test
  void aMissingFileInASettingIsExplainedByItsOwnRule() throws IOException {
    CaseFolder given = CaseFolder.of("standardise-leak", folder);
    Cli call = given.calibrate("out", "covariates.file=busy-later-fall.csv");
    call.assertRefused(
        "relative to the working folder", "Did you mean " + given.path("busy-later-fall.csv"));
    assertThat(call.err()).doesNotContain("the file that holds them");
    given.replace("scenario.yaml", "busy.csv", "absent.csv");
    given.calibrate("out").assertRefused("the file that holds them");
  }

  @ParameterizedTest
  @CsvSource({
    "2021-01-11, 2021-01-25, true",
    "2021-01-11, 2021-01-11, false",
    "2021-01-25, 2021-01-25, false"
  })
  void aRuleThatAsksForLaterTripsGetsAWarning(String from, String frozen, boolean warned)
      throws IOException {
    CaseFolder given = CaseFolder.of("replay-drops-options", folder);
    Fixtures.write(
        folder.resolve("c.yaml"),
        "format: 1\n"
            + "scenario: scenario.yaml\n"
            + "observed: [{date: 2021-01-10, I: 80}]\n"
            + "fit: {to: 2021-01-17}\n"
            + "priors: {beta: 'uniform(0.2, 0.9)'}\n");
    Cli call =
        Cli.succeed(
            "check",
            given.path("c.yaml"),
            "--set",
            "interventions=[{from: " + from + ", mobility: {freeze: " + frozen + "}}]");
    assertThat((call.out() + call.err()).contains("held-out trips")).isEqualTo(warned);
  }

  /**
   * Made-up tables with random options. The seed fixes all up to a day, and the future the rest.
   */
  private record Tables(long seed, int last, long future) {
    String rows(
        String header, int step, BiFunction<Integer, SplittableRandom, List<String>> cells) {
      return IntStream.iterate(-7, day -> day < DAYS + 21, day -> day + step)
          .boxed()
          .flatMap(
              day ->
                  cells
                      .apply(
                          day,
                          new SplittableRandom(
                              seed + 31L * day + header.hashCode() + (day > last ? future : 0)))
                      .stream()
                      .map(row -> START.plusDays(day) + "," + row + "\n"))
          .collect(Collectors.joining("", "date," + header + "\n", ""));
    }

    void write(Path folder, SplittableRandom options) {
      Fixtures.write(
          folder.resolve("busy.csv"),
          rows(
              "busy",
              options.nextBoolean() ? 1 : 7,
              (day, random) -> List.of("" + random.nextDouble())));
      Fixtures.write(
          folder.resolve("index.csv"),
          rows("index", 7, (day, random) -> List.of("" + random.nextDouble(0.5, 1))));
      Fixtures.write(
          folder.resolve("trips.csv"),
          rows(
              "origin,destination,trips",
              1,
              (day, random) ->
                  List.of("a,b," + random.nextInt(20, 90), "b,a," + random.nextInt(20, 90))));
      Fixtures.write(
          folder.resolve("cases.csv"),
          rows(
              "region,cases",
              1,
              (day, random) ->
                  Stream.of("a,", "b,")
                      .map(
                          region ->
                              region
                                  + (day > last ? random.nextInt(-30, 20) : random.nextInt(-1, 12)))
                      .toList()));
    }
  }

  private static String some(SplittableRandom random, String... options) {
    return Arrays.stream(options)
        .filter(option -> random.nextInt(3) > 0)
        .map(option -> ", " + option)
        .collect(Collectors.joining());
  }

  private static String one(SplittableRandom random, String... options) {
    return options[random.nextInt(options.length)];
  }

  private static String covariates(SplittableRandom random) {
    return "covariates: {file: busy.csv"
        + some(
            random, "standardise: true", "interpolation: linear", "lag: " + random.nextInt(-3, 4))
        + "}\n";
  }

  private static String observed(SplittableRandom random, String... more) {
    return "observed: {file: cases.csv, negative: "
        + one(random, "earlier", "earlier", "zero", "missing")
        + some(random, more)
        + "}\n";
  }

  /** The text of posterior.csv. */
  private static String calibrated(Path folder, long seed, long future, int days)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int last = random.nextInt(15, 30);
    new Tables(seed, last, future).write(folder, random);
    String method =
        one(random, "maximum-likelihood", "mcmc", "abc-smc", "abc-rejection", "ensemble-kalman");
    boolean noise = random.nextBoolean();
    Fixtures.write(
        folder.resolve("scenario.yaml"),
        Fixtures.HEAD
            + "days: "
            + days
            + "\n"
            + """
            regions: [{id: a, population: 600}, {id: b, population: 400}]
            disease:
              states: [S, I, R]
              infection: {from: S, to: I, by: {I: beta}, counts: cases}
              transitions: [{from: I, to: R, rate: 0.2}]
            initial: [{region: a, state: I, count: 20}]
            """
            + "mobility: {file: trips.csv"
            + some(
                random,
                "smooth: 7",
                "index: index.csv",
                "symmetrise: true",
                "movement: " + one(random, "visit", "relocate"))
            + "}\n"
            + covariates(random)
            + "parameters: {b: 0, beta: 0.3 * exp(b * busy)"
            + (noise ? " * luck}\nnoise: {luck: {shape: 20}}\n" : "}\n")
            + "reporting: {cases: {probability: 0.5"
            + some(random, "dispersion: 0.1", "delay: {distribution: exponential, mean: 2}")
            + "}}\n");
    Fixtures.write(
        folder.resolve("calibration.yaml"),
        "format: 1\n"
            + "scenario: scenario.yaml\n"
            + "priors: {b: 'uniform(-0.3, 0.3)'}\n"
            + "budget: 400\n"
            + "replicates: 1\n"
            + observed(random, "aggregate: week", "sumRegions: true")
            + "fit: {to: "
            + START.plusDays(last)
            + "}\nmethod: "
            + method
            + "\n");
    ok(new CaseFolder(folder).calibrate("fit", "--force"));
    return Files.readString(folder.resolve("fit/posterior.csv"));
  }

  /** The text of coefficients.csv. */
  private static String regressed(Path folder, long seed, long future, int days)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int last = random.nextInt(15, 30);
    new Tables(seed, last, future).write(folder, random);
    Fixtures.write(
        folder.resolve("fit.yaml"),
        """
        format: 1
        model: endemic-epidemic
        family: poisson
        regions: [{id: a, population: 600}, {id: b, population: 400}]
        measure: cases
        from: 2021-01-04
        endemic: {terms: {busy: busy}}
        between: {}
        """
            + "weights: {file: trips.csv"
            + some(random, "smooth: 3", one(random, "static: true", "returns: true"))
            + "}\n"
            + covariates(random)
            + observed(random)
            + "to: "
            + START.plusDays(last)
            + "\nforecast: {replicates: 2, to: "
            + START.plusDays(days)
            + "}\n");
    ok(new CaseFolder(folder).call("fit", "fit.yaml", "fit", "--force"));
    return Files.readString(folder.resolve("fit/coefficients.csv"));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Thorough
  void alteringWhatIsDatedLaterLeavesAPosteriorAlone(long seed) throws IOException {
    assertThat(calibrated(folder, seed, 1000, DAYS))
        .isEqualTo(calibrated(folder, seed, 2000, DAYS));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Thorough
  void soDoesALongerForecast(long seed) throws IOException {
    assertThat(calibrated(folder, seed, 1000, DAYS + 14))
        .isEqualTo(calibrated(folder, seed, 1000, DAYS));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void neitherMovesARegressionsCoefficients(long seed) throws IOException {
    assertThat(regressed(folder, seed, 1000, DAYS + 14))
        .isEqualTo(regressed(folder, seed, 2000, DAYS));
  }

  static LongStream seeds() {
    return new SplittableRandom(16).longs(12L * Chance.EFFORT);
  }
}
