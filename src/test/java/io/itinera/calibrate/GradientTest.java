package io.itinera.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.gradient.RecordedPosterior;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.Engine;
import io.itinera.engine.random.KeyedNoise;
import io.itinera.execute.Progress;
import io.itinera.execute.ThreadExecutor;
import io.itinera.model.Model;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the tape to the engine. The scenarios and their counts are made up. */
class GradientTest {
  private static final int DAYS = 14;
  private static final LocalDate START = LocalDate.of(2021, 1, 4);

  @TempDir Path folder;
  private Random random = new Random(0);

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theGradientIsThatOfTheEngineByCentralDifferences(int seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    Calibration calibration = randomCalibration();
    // The tape is recorded at other values and other noise than it is tried at.
    RecordedPosterior.Replay replay = record(calibration);
    double[] scores = scores(calibration);
    long[] noise = KeyedNoise.keys(seed, DAYS);
    double[] gradient = replay.gradient(scores, noise);
    double height = height(calibration, scores, noise);
    for (int i = 0; i < scores.length; i++) {
      double[] above = scores.clone();
      double[] below = scores.clone();
      above[i] += 1e-4;
      below[i] -= 1e-4;
      double slope = (height(calibration, above, noise) - height(calibration, below, noise)) / 2e-4;
      assertThat(gradient[i])
          .as(calibration.priors().names().get(i))
          .isCloseTo(slope, within(1e-3 * (1 + Math.abs(slope))));
    }
    double before = replay.height(scores, noise);
    long[] later = {noise[0], noise[1] + 1};
    double change = height(calibration, scores, later) - height;
    assertThat(replay.height(scores, later) - before)
        .isCloseTo(change, within(1e-3 * (1 + Math.abs(change))));
    assertThat(replay.height(scores, noise)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exp(x) + log(x) * sqrt(x)",
        "abs(x - 3) + abs(x) / x ^ 2",
        "3 + sin(x) - cos(-x)",
        "logistic(x) + logit(0.5 + x / 9)",
        "min(x, 9) + min(9, x) + max(x, 0) + max(9, x) + max(x, x)",
        "x ^ x + 2 ^ x + (t * x) ^ 2 / 99",
        "if(t < 4, x, 2 * x) + if(t > 0, x / t, 1)",
        "floor(x) + round(x) + x * (x >= 0) + (x <= 9) + sqrt(t * x)"
      })
  void eachFunctionHasItsSlope(String rate) {
    Calibration calibration =
        Counts.read(
            Counts.write(folder),
            "method=hmc",
            "parameters={x: 1, rate: '" + rate + "'}",
            "priors={x: 'normal(1.2, 0.1)'}");
    long[] none = {};
    double slope =
        (height(calibration, new double[] {0.501}, none)
                - height(calibration, new double[] {0.499}, none))
            / 0.002;
    assertThat(record(calibration).gradient(new double[] {0.5}, none)[0])
        .isCloseTo(slope, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          interventions=[{contacts: {scale: 0.5}, trigger: {measure: cases, on: 900, off: 400}}] | a trigger
          imports=[{rate: rate + 0 * last(I)}] | depend on the run
          interventions=[{from: 2021-01-06, shift: rate, contacts: {scale: 0.5}}] | a shift
          noise={luck: {shape: 1e5 + rate}}; imports=[{rate: rate * luck}] | the shape of noise
          TOWNS; mobility.movement=relocate | relocation
          TOWNS; mobility.tripsPerVisit=rate | trips per visit
          TOWNS; interventions=[{mobility: {scale: rate}}] | a scale of trips
          disease.states=[S, I, R]; disease.transitions=[{from: I, to: R, rate: 90}] ; reporting={} ; disease.infection.by.I=1 | closely enough
          """)
  void whatATapeCannotFollowIsFittedByDifferencesAndNamed(String settings, String obstacle) {
    String towns =
        "regions=[{id: a, population: 1e5}, {id: b, population: 1e5}]; observed={file: "
            + folder.resolve("o.csv")
            + "}; imports=[{region: all, rate: rate}]; mobility={rows: [{origin: a, destination: b,"
            + " trips: 9}]}";
    Calibration calibration =
        Counts.read(
            Counts.write(folder),
            ("method=hmc; " + settings.replace("TOWNS", towns)).split(" *; *"));
    Posterior posterior = calibration.fit(Fixtures.CORES, Progress.SILENT, Checkpoints.NONE);
    assertThat(calibration.settings().method().cautions(calibration, posterior))
        .singleElement()
        .asString()
        .contains(obstacle);
    assertThat(posterior.marginals().get(0).mean())
        .isCloseTo(
            Counts.SHAPE / Counts.RATE,
            within(Chance.ERRORS * 0.7 / Math.sqrt(posterior.effectiveSize())));
  }

  @Test
  void aFitOnATapeIsTheSameOnAnyThreads() {
    Calibration calibration =
        Counts.read(
            Counts.write(folder),
            "method=hmc",
            "noise={luck: {shape: 4}}",
            "imports=[{rate: rate * luck}]");
    Posterior posterior = calibration.fit(Fixtures.CORES, Progress.SILENT, Checkpoints.NONE);
    assertThat(calibration.settings().method().cautions(calibration, posterior)).isEmpty();
    assertThat(
            calibration.fit(new ThreadExecutor(1), Progress.SILENT, Checkpoints.NONE).particles())
        .usingRecursiveComparison()
        .isEqualTo(posterior.particles());
  }

  private RecordedPosterior.Replay record(Calibration calibration) {
    Model model = calibration.fitted().model(calibration.priors().values(scores(calibration)));
    return new RecordedPosterior(calibration, model, 8).new Replay();
  }

  private double[] scores(Calibration calibration) {
    return random.doubles(calibration.priors().size(), -1.5, 1.5).toArray();
  }

  private static double height(Calibration calibration, double[] scores, long[] noise) {
    Model model =
        calibration.fitted().model(calibration.priors().values(scores), new KeyedNoise(noise));
    return calibration
            .settings()
            .likelihood()
            .of(calibration.target(), model, Engine.MEAN_FIELD.run(model, 0))
        + Priors.logDensity(scores);
  }

  private Calibration randomCalibration() {
    boolean aged = random.nextBoolean();
    boolean byAge = aged && random.nextBoolean();
    String table =
        Stream.of("a", "b")
            .flatMap(
                region ->
                    Stream.of("young", "old")
                        .flatMap(
                            age ->
                                IntStream.range(0, DAYS)
                                    .mapToObj(
                                        day ->
                                            "%s,%s,%s,%d,%d\n"
                                                .formatted(
                                                    START.plusDays(day),
                                                    region,
                                                    age,
                                                    day == 6 ? 0 : 1 + random.nextInt(9),
                                                    9 + random.nextInt(20)))))
            .collect(Collectors.joining());
    Fixtures.write(folder.resolve("o.csv"), "date,region,age,cases,I\n" + table);
    Fixtures.write(
        folder.resolve("survey.csv"),
        "date,lastDate,region,positive,sampled\n2021-01-12,2021-01-15,b,7,200\n");
    Fixtures.write(
        folder.resolve("x.csv"),
        "date,x\n"
            + IntStream.range(0, DAYS + 1)
                .mapToObj(day -> START.plusDays(day) + "," + random.nextDouble() + "\n")
                .collect(Collectors.joining()));
    Fixtures.write(folder.resolve("s.yaml"), Fixtures.HEAD + randomScenario(aged, byAge));
    return Counts.read(
        Fixtures.write(
            folder.resolve("c.yaml"),
            """
            format: 1
            scenario: s.yaml
            observed: [{file: o.csv, byAge: %s, %s}, %s]
            priors:
              level: log-normal(-1, 0.1)
              base: %s
              share: beta(30, 20)
              stay: gamma(40 + level, 10)
              first: log-uniform(20, 60)
              wave: half-normal(level / 4)
              size: uniform(0.2, 0.6)
            method: hmc
            budget: 100000
            likelihood: %s
            """
                .formatted(
                    byAge,
                    pick("", "aggregate: week", "sumRegions: true"),
                    pick(
                        "",
                        "{file: survey.csv, share: {states: [R], sensitivity: 0.9, correlation: "
                            + pick("0", "0.01")
                            + "}}"),
                    pick("normal(level, 0.02)", "{each: 'normal(level, 0.02)'}"),
                    pick("negative-binomial", "negative-binomial", "poisson"))));
  }

  private String randomScenario(boolean aged, boolean byAge) {
    String old = aged ? ", ages: [old]" : "";
    return """
    days: %d
    integrator: %s
    regions: [{id: a, population: 3000}, {id: b, population: 1000}]
    %s
    mobility: {%s, rows: [{origin: a, destination: b, trips: 300}, {origin: b, destination: a, trips: 50}]}
    covariates: {file: x.csv, interpolation: %s}
    splines: {trend: {values: [0, wave, -wave, 0.1], interpolation: %s}}
    noise: {luck: {shape: 200}}
    parameters: {level: 1, base: 0.4, share: 0.6, stay: 4, first: 30, wave: 0, size: 0.3,
      beta: 'base * exp(trend + wave * x) * (1 - size * weekend) * %s', seen: %s}
    disease:
      states: [S, E, I, R, D]
      mixing: [S, E, I, R%s]
      infection: %s
      transitions: [%s, %s, %s]
    initial: [{region: a, state: I, count: first}, {region: all, state: E, count: first * share%s}]
    imports: [%s]
    reporting: {cases: {probability: seen, dispersion: size, byAge: %s, %s}}
    interventions: [{from: 2021-01-08, to: 2021-01-13, %s}, {from: 2021-01-11, %s}]
    """
        .formatted(
            DAYS,
            pick("daily-euler", "adaptive"),
            aged ? "ages: {groups: {young: 0.7, old: 0.3}, contacts: [[6, 2], [3, 3]]}" : "",
            pick("movement: visit, away: share", "movement: trip, perTrip: size"),
            pick("step", "step", "linear"),
            pick("linear", "cubic"),
            pick("luck", "sqrt(luck)"),
            aged ? "{young: size, old: share}" : "share - t / 99",
            pick("", ", D"),
            pick(
                "{from: S, to: E, by: {I: beta}}",
                "[{from: {S: 1, R: size}, to: E, by: {I: beta, E: wave}}, {from: {S: share, E:"
                    + " 0.1}, to: I, by: {I: size}, susceptibility: share}]"),
            "{from: E, to: I, counts: cases, "
                + pick(
                    "rate: size * luck}", "duration: {distribution: gamma, mean: stay, shape: 2}}"),
            pick(
                "{from: I, to: R, rate: 1 / stay}, {from: I, to: D, rate: 0.02}",
                "{from: I, to: R, duration: {distribution: gamma, mean: stay + 3, shape: 3}},"
                    + " {from: I, to: D, probability: size - t / 99, duration: {distribution:"
                    + " exponential, mean: 5}}"),
            pick("", "{from: R, to: S, rate: wave}"),
            pick("", " * population / 4000"),
            pick(
                "",
                "{region: b, rate: stay, to: 2021-01-12}",
                "{region: all, rate: stay * population / 4000}"),
            byAge,
            pick(
                "",
                "delay: {distribution: gamma, mean: stay, shape: 1 + size}",
                "delay: {distribution: lognormal, mean: 2, sd: size}",
                "delay: {distribution: fixed, mean: 0.5}, closed: [2021-01-10]",
                "weekdays: [1, 1, stay, 1, 1, size, 1]"),
            pick(
                "contacts: {scale: share}, regions: [b]" + old,
                "mobility: {scale: 0.2}",
                "imports: {rate: stay}" + old,
                "parameters: {beta: {scale: size}}, regions: [a]"),
            pick(
                "contacts: {scale: 0.7}",
                "imports: {scale: size}",
                "parameters: {beta: {freeze: 2021-01-09}}",
                "covariates: {x: {value: size}}" + old));
  }
}
