package io.itinera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.itinera.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What format 1 stored opens whole, and a later format is refused by name. */
class StoredFormatsTest {
  private static final int MARK = 7000;

  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    Path stored = Path.of("src/test/resources/format-1");
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(stored.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  private Itinera load(String kind) {
    return Itinera.load(folder.resolve(kind + ".yaml"));
  }

  private Results stored(String name) {
    return Results.open(folder.resolve(name));
  }

  private static void assertSame(Results now, Results stored, String file, String column) {
    assertThat(now.table(file).numbers(column))
        .isNotEmpty()
        .containsExactly(stored.table(file).numbers(column), within(1e-3));
  }

  /** Leaves a mark that only the stored state can carry into the result. */
  private static void markAsStored(Path out) throws IOException {
    Path file = out.resolve("checkpoint.json");
    Files.writeString(
        file, Files.readString(file).replaceAll("\"impossible\":\\d+", "\"impossible\":" + MARK));
  }

  @Test
  void aScenarioAndAFitMeanWhatTheyMeant() {
    assertSame(
        load("scenario").set("engine", "mean-field").run(folder.resolve("a")),
        stored("run"),
        "totals.csv",
        "value");
    assertSame(load("fit").fit(folder.resolve("b")), stored("fit"), "coefficients.csv", "estimate");
    assertThat(stored("fit").number("fit.json", "/observations")).isEqualTo(54);
  }

  @Test
  void anAuditAndALessonOpen() {
    assertThat(load("audit").audit(folder.resolve("a")).table("audit.csv").texts("quantity"))
        .contains("withinShare");
    assertThat(Cli.succeed("check", folder.resolve("lesson.yaml")).out())
        .contains("Lesson", "Stored");
  }

  @Test
  void aPosteriorReplaysItsFittedRuns() {
    Results effects =
        load("scenario").set("replicates", 5).compare(folder.resolve("a"), stored("posterior"));
    assertThat(
            Results.open(effects.folder().resolve("baseline")).table("summary.csv").numbers("mean"))
        .isEqualTo(stored("posterior").table("predictive.csv").numbers("mean"));
  }

  @ParameterizedTest
  @CsvSource({
    "abc-smc,400",
    "abc-rejection,400",
    "ensemble-kalman,400",
    "maximum-likelihood,1200",
    "mcmc,800",
    "hmc,2000"
  })
  void aCheckpointGoesOnFromWhereItWas(String method, int budget) throws IOException {
    Path out = folder.resolve("checkpoints/" + method);
    markAsStored(out);
    Results results =
        load("calibration").set("method", method).set("budget", budget).resume().calibrate(out);
    assertThat(results.number("run.json", "/fit/impossible")).isGreaterThanOrEqualTo(MARK);
    assertThat(results.table("estimates.csv").where("name", "beta").number("q50"))
        .isBetween(0.4, 0.9);
  }

  @Test
  void aKalmanEnsembleInItsLaterFormKeepsItsMembers() throws IOException {
    Path out = folder.resolve("checkpoints/ensemble-kalman-1.1.0");
    double[] medians = Results.open(out).table("estimates.csv").numbers("q50");
    markAsStored(out);
    Results results = load("calibration").set("method", "ensemble-kalman").resume().calibrate(out);
    assertThat(results.number("run.json", "/fit/impossible")).isEqualTo(MARK);
    assertThat(results.table("estimates.csv").numbers("q50")).isEqualTo(medians);
  }

  @Test
  void particleMcmcGoesOnToTheChainsThatItWouldHaveGiven() throws IOException {
    Path out = folder.resolve("checkpoints/particle-mcmc");
    markAsStored(out);
    Results results = load("particle-mcmc").resume().calibrate(out);
    assertThat(results.number("run.json", "/fit/impossible")).isEqualTo(MARK);
    assertSame(results, stored("particle-mcmc"), "posterior.csv", "drift.wander.sd");
  }

  @ParameterizedTest
  @ValueSource(strings = {"filter", "settings-filter", "variants-filter"})
  void aFilterGoesOnFromItsParticlesAsOneStartedAfreshWould(String name) throws IOException {
    Itinera longer = load(name).set("fit.to", "2021-01-24");
    Path out = folder.resolve(name + "ed");
    // The two would agree as well if the particles were not read.
    Path particles = out.resolve("checkpoint/pass-1.cbor.gz");
    byte[] whole = Files.readAllBytes(particles);
    Files.write(particles, new byte[0]);
    assertThatThrownBy(() -> longer.resume().calibrate(out))
        .hasMessageContaining("not a whole checkpoint");
    Files.write(particles, whole);

    longer.calibrate(folder.resolve("afresh"));
    longer.resume().calibrate(out);
    Cli.assertSameFiles(folder.resolve("afresh"), out, "predictive.csv");
  }

  @Test
  void anIteratedFilterKeepsItsFittedValueForLaterWeeks() {
    double[] fitted = stored("iterated-filtered").table("posterior.csv").numbers("drift.wander.sd");
    Results results =
        load("iterated-filter")
            .set("fit.to", "2021-01-24")
            .resume()
            .calibrate(folder.resolve("iterated-filtered"));
    assertThat(results.table("posterior.csv").numbers("drift.wander.sd")).isEqualTo(fitted);
  }

  @ParameterizedTest
  @CsvSource({
    "drifting, fast, filtered",
    "settings, fast, settings-filtered",
    "variants, fast, variants-filtered",
    "drifting, mean-field, iterated-filtered",
    "drifting, fast, particle-mcmc"
  })
  void aFiltersLineagesReplayTheirRuns(String scenario, String engine, String posterior) {
    assertSame(
        load(scenario)
            .set("engine", engine)
            .set("replicates", 5)
            .compare(folder.resolve("a"), stored(posterior)),
        stored(posterior + "-effects"),
        "effects.csv",
        "mean");
  }

  @ParameterizedTest
  @ValueSource(strings = {"settings", "people", "variants", "hospital", "infections"})
  void aScenarioWithLaterKeysMeansWhatItMeant(String name) {
    assertSame(load(name).run(folder.resolve("a")), stored("runs/" + name), "totals.csv", "value");
  }

  @Test
  void aBacktestGivesItsForecastsAgainFromItsVintages() {
    Cli.succeed(
        "backtest",
        folder.resolve("backtest.yaml"),
        "--from=2021-01-17",
        "--to=2021-01-24",
        "--horizons=1",
        "--against=" + folder.resolve("peers.csv"),
        "--out=" + folder.resolve("a"));
    assertSame(stored("a"), stored("backtest"), "forecasts.csv", "value");
    assertSame(stored("a"), stored("backtest"), "backtest.csv", "wis");
  }

  @Test
  void aBestPolicyOpensAndRuns() {
    assertThat(stored("policies/best").table("best.csv").number("objective")).isEqualTo(342);
    Results effects = load("policies/best/best").compare(folder.resolve("a"));
    assertThat(
            effects
                .table("benefit.csv")
                .where("counterfactual", "best")
                .where("region", "all")
                .where("measure", "infections")
                .number("averted"))
        .isPositive();
  }

  @Test
  void aSearchKeepsItsStoredRuns() {
    Results results = load("optimisation").resume().optimise(folder.resolve("optimisation"));
    assertThat(results.number("run.json", "/resumedRuns")).isEqualTo(5);
    assertThat(results.table("best.csv").size()).isEqualTo(1);
  }

  @Test
  void aSweepKeepsItsStoredRows() {
    Results results = load("sweep").resume().sweep(folder.resolve("sweep"));
    assertThat(results.number("run.json", "/resumedRows")).isEqualTo(3);
    assertThat(results.table("sweep.csv").size()).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource({
    "scenario.yaml, run scenario.yaml --out new",
    "calibration.yaml, calibrate calibration.yaml --out new",
    "sweep.yaml, sweep sweep.yaml --out new",
    "optimisation.yaml, optimise optimisation.yaml --out new",
    "optimisation/search/inputs.json, optimise optimisation.yaml --resume --out optimisation",
    "fit.yaml, fit fit.yaml --out new",
    "posterior/run.json, compare scenario.yaml --posterior posterior --out new",
    "checkpoints/abc-smc/checkpoint.json, calibrate calibration.yaml --resume --out"
        + " checkpoints/abc-smc",
    "sweep/shards/1-of-1.json, sweep sweep.yaml --resume --out sweep"
  })
  void aLaterFormatIsRefusedByName(String name, String command) throws IOException {
    Path file = folder.resolve(name);
    Files.writeString(file, Files.readString(file).replaceFirst("(format\"? ?: ?)1", "$12"));
    String[] words = command.split(" ", -1);
    Cli.call(
            IntStream.range(0, words.length)
                .mapToObj(
                    k -> k == 0 || words[k].startsWith("--") ? words[k] : folder.resolve(words[k]))
                .toArray())
        .assertRefused(file.toString(), "format 2 is newer", "Upgrade Itinera");
  }

  @Test
  void soAreLaterResults() throws IOException {
    Path file = folder.resolve("run/run.json");
    Files.writeString(
        file, Files.readString(file).replaceFirst("\"format\" : 1", "\"format\" : 2"));
    assertThatThrownBy(() -> stored("run")).hasMessageContaining("format 2 is newer");
  }

  @Test
  void aCheckpointWithAPartMissingIsRefused() throws IOException {
    Path file = folder.resolve("checkpoints/abc-smc/checkpoint.json");
    Files.writeString(file, Files.readString(file).replace("\"impossible\":0,", ""));
    Cli.call("calibrate", folder.resolve("calibration.yaml"), "--resume", "--out", file.getParent())
        .assertRefused("not a whole checkpoint");
  }
}
