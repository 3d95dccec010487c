package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.ResultTable;
import io.itinera.Results;
import io.itinera.Thorough;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.posterior.GenealogyFile;
import io.itinera.config.posterior.PosteriorFolder;
import io.itinera.execute.Progress;
import io.itinera.experiment.lineage.LineageReplay;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Scores;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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

/** The filters, from the command line. All the counts are made up. */
class FilterCommandTest {
  private static final String SCENARIO =
      """
      days: 70
      regions: [{id: a, population: 30000}, {id: b, population: 20000}]
      mobility: {rows: [{origin: a, destination: b, trips: 1000}], symmetrise: true}
      disease: seir
      drift: {wander: {sd: 0.2, keep: 0.7, toward: population / last(S)}}
      parameters: {beta: 0.36 * wander, sigma: 0.5, gamma: 1/3}
      initial: [{region: all, state: I, count: 100}]
      reporting: {removals: {probability: 0.5, dispersion: 0.05}}
      counterfactuals:
        fewer: [{from: 2021-01-25, contacts: {scale: 0.7}}]
        same: [{from: 2021-01-25, contacts: {scale: 1}}]
      """;
  private static final int[] A = {70, 85, 120, 150, 160, 140, 110, 100};
  private static final int[] B = {45, 40, 44, 60, 85, 110, 115, 95};
  private static final String[] FILES = {
    "predictive.csv", "drift.csv", "reproduction.csv", "scores.json", "estimates.csv"
  };

  @TempDir Path folder;
  private Path calibration;

  private void observe(int weeks, int... a) {
    Fixtures.write(
        folder.resolve("o.csv"),
        "date,region,removals\n"
            + IntStream.range(0, weeks)
                .mapToObj(
                    week ->
                        "%1$s,a,%2$d\n%1$s,b,%3$d\n"
                            .formatted(LocalDate.of(2021, 1, 4).plusWeeks(week), a[week], B[week]))
                .collect(Collectors.joining()));
  }

  @BeforeEach
  void write() {
    Fixtures.write(folder.resolve("s.yaml"), Fixtures.HEAD + SCENARIO);
    observe(8, A);
    calibration =
        Fixtures.write(
            folder.resolve("c.yaml"),
            """
            format: 1
            scenario: s.yaml
            observed: {file: o.csv, period: week}
            method: particle-filter
            particles: 60
            budget: 120
            replicates: 20
            """);
  }

  private Cli call(String command, String out, Object... more) {
    return Cli.call(
        Stream.concat(
                Stream.of(
                    command,
                    command.equals("compare") ? folder.resolve("s.yaml") : calibration,
                    "--out",
                    folder.resolve(out)),
                Stream.of(more))
            .toArray());
  }

  private Results succeed(String command, String out, Object... more) {
    Cli call = call(command, out, more);
    assertThat(call.code()).as(call.err()).isZero();
    return Results.open(folder.resolve(out));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "mean-field"})
  void laterRowsExtendAFinishedFilterToTheSameBytesOnAnyThreads(String engine) {
    succeed("calibrate", "whole", "--engine", engine, "--threads", 1);
    observe(5, A);
    succeed("calibrate", "grown", "--engine", engine, "--threads", 3, "--set", "days=49");
    observe(8, A);
    succeed("calibrate", "grown", "--engine", engine, "--resume");
    Cli.assertSameFiles(folder.resolve("whole"), folder.resolve("grown"), FILES);
    Cli.assertSameFiles(folder.resolve("whole"), folder.resolve("grown"), GenealogyFile.NAME);
  }

  @Test
  void aRevisedPastOrADamagedStateIsRefused() {
    observe(5, A);
    succeed("calibrate", "fit");
    observe(6, 70, 85, 121, 150, 160, 140);
    call("calibrate", "fit", "--resume").assertRefused("up to 2021-02-07 have changed", "--force");
    observe(4, A);
    call("calibrate", "fit", "--resume").assertRefused("now ends before");
    observe(6, A);
    call("calibrate", "fit", "--resume", "--set", "gamma=0.3")
        .assertRefused("parameters has changed");
    Fixtures.write(folder.resolve("fit/checkpoint/pass-1.cbor.gz"), "cut short");
    call("calibrate", "fit", "--resume").assertRefused("pass-1.cbor.gz", "not a whole checkpoint");
  }

  /** With days to forecast, a calibration reads its scenario twice. */
  @Test
  void aForecastDoesNotChangeTheDaysOnWhichRatesAreEvaluated() {
    assertThat(
            CalibrationFile.read(calibration, Fixtures.overrides(), Fixtures.inputs())
                .calibration()
                .scenario()
                .dependence())
        .isEqualTo(Fixtures.read(folder.resolve("s.yaml")).scenario().dependence());
  }

  @Test
  void oneAbsurdWeekIsNamedAndPassedOver() {
    Results clean = succeed("calibrate", "clean");
    observe(8, 70, 85, 120, 15000, 160, 140, 110, 100);
    Results absurd = succeed("calibrate", "absurd");
    assertThat(absurd.warnings())
        .anyMatch(text -> text.contains("15,000 removals in 'a' from 2021-01-25"))
        .noneMatch(text -> text.contains("lost the data"));
    ResultTable band =
        clean
            .table("predictive.csv")
            .where("date", "2021-02-28")
            .where("region", "a")
            .where("measure", "I");
    assertThat(
            absurd
                .table("predictive.csv")
                .where("date", "2021-02-28")
                .where("region", "a")
                .where("measure", "I")
                .number("q50"))
        .isBetween(band.number("q025"), band.number("q975"));
  }

  @Test
  void particlesThatLoseTheDataSayWhereAndWhatToChange() {
    observe(8, 70, 85, 120, 4000, 5000, 5000, 4000, 3000);
    assertThat(succeed("calibrate", "fit").warnings())
        .anyMatch(
            text ->
                text.contains("lost the data")
                    && text.contains("'a' from 2021-02-01")
                    && text.contains("Raise the drift's sd"));
  }

  @ParameterizedTest
  @CsvSource({"region,true", "all,false"})
  void blocksThatTravelJoinsAreSaidToNarrowATotal(String blocks, boolean warned) {
    succeed("calibrate", "fit", "--set", "blocks=" + blocks, "--set", "budget=60");
    assertThat(
            call("compare", "effects", "--posterior", folder.resolve("fit"), "--replicates", 2)
                .err()
                .contains("summed over regions runs narrow"))
        .isEqualTo(warned);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "mean-field"})
  void counterfactualsHoldTheDriftAndTheBaselineIsTheFittedEpidemic(String engine) {
    succeed("calibrate", "fit", "--engine", engine);
    Results effects =
        succeed("compare", "effects", "--engine", engine, "--posterior", folder.resolve("fit"));
    ResultTable averted =
        effects.table("benefit.csv").where("region", "all").where("measure", "infections");
    assertThat(averted.where("counterfactual", "same").number("q975")).isZero();
    assertThat(averted.where("counterfactual", "fewer").number("probabilityOfBenefit"))
        .isEqualTo(1);
    double[] daily =
        Results.open(effects.folder().resolve("baseline"))
            .table("summary.csv")
            .where("region", "b")
            .where("measure", "removals.reported")
            .numbers("mean");
    for (int week = 0; week < B.length; week++) {
      // Three standard deviations of a week's count.
      assertThat(StatUtils.sum(daily, 7 * week, 7))
          .isCloseTo(B[week], within(3 * Math.sqrt(B[week] * (1 + B[week] * 0.05 / 7))));
    }
    PosteriorFolder fitted =
        PosteriorFolder.read(
            folder.resolve("s.yaml"),
            folder.resolve("fit"),
            Fixtures.overrides("engine=" + engine),
            Fixtures.inputs());
    Scenario scenario = fitted.scenario().scenario();
    Ensemble baseline =
        LineageReplay.run(
            scenario, fitted.genealogies(), 20, null, Fixtures.CORES, Progress.SILENT);
    Ensemble fewer =
        LineageReplay.run(
            scenario.counterfactual("fewer"),
            fitted.genealogies(),
            20,
            baseline,
            Fixtures.CORES,
            Progress.SILENT);
    IntStream.range(0, 70)
        .forEach(
            day ->
                assertThat(fewer.each(run -> run.drift(day)[1]))
                    .isEqualTo(baseline.each(run -> run.drift(day)[1])));
    // The last fitted day's draws are the final particles in both.
    assertThat(baseline.on(55, 2, 2).mean())
        .isCloseTo(
            Results.open(folder.resolve("fit"))
                .table("predictive.csv")
                .where("date", "2021-02-28")
                .where("region", "all")
                .where("measure", "I")
                .number("mean"),
            within(1e-3));
  }

  @Test
  void aFittedInterventionBesideADriftIsCautioned() {
    Results fit =
        succeed(
            "calibrate",
            "fit",
            "--engine",
            "mean-field",
            "--set",
            "particles=30",
            "--set",
            "budget=360",
            "--set",
            "interventions=[{from: 2021-02-08, contacts: {scale: kept}}]",
            "--set",
            "priors={kept: 'uniform(0.2, 1)'}");
    assertThat(fit.warnings())
        .anyMatch(
            text ->
                text.contains("The drift and the fitted kept")
                    && text.contains("can explain the same change"));
  }

  @Test
  void anInterventionAfterTheFitIsNotSaidToRivalTheDrift() {
    observe(2, A);
    assertThat(
            succeed(
                    "calibrate",
                    "fit",
                    "--engine",
                    "mean-field",
                    "--set",
                    "days=42",
                    "--set",
                    "replicates=4",
                    "--set",
                    "particles=10",
                    "--set",
                    "budget=120",
                    "--set",
                    "interventions=[{from: 2021-02-08, contacts: {scale: kept}}]",
                    "--set",
                    "priors={kept: 'uniform(0.2, 1)'}")
                .warnings())
        .noneMatch(text -> text.contains("can explain the same change"))
        .anyMatch(
            text -> text.contains("kept") && text.contains("begins after the last fitted day"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          doses: {rows: [{date: 2021-01-10, doses: 50}, {date: 2021-02-10, doses: 900}]}#true
          doses: {rows: [{date: 2021-01-10, doses: 50}]}#false
          dosesPerDay: 50#false
          """)
  void aBacktestWarnsOfDosesThatItCouldNotHaveKnown(String supply, boolean warned) {
    Cli call =
        call(
            "backtest",
            "test",
            "--from",
            "2021-01-31",
            "--to",
            "2021-01-31",
            "--set",
            "interventions=[{vaccination: {to: R, " + supply + "}}]");
    assertThat(call.code()).as(call.err()).isZero();
    assertThat(call.err().contains("doses given each day change")).isEqualTo(warned);
  }

  @Test
  void aBacktestCautionsAgainstTheTotalsBandsToo() {
    observe(8, 70, 85, 120, 150, 9000, 9000, 9000, 9000);
    assertThat(call("backtest", "test", "--from", "2021-01-31", "--to", "2021-01-31").out())
        .contains("The bands for removals in all are too narrow");
  }

  @Test
  void theOverallRtIsNotTakenForTheUsualOne() {
    observe(8, 70, 85, 120, 170, 280, 520, 1100, 2300);
    assertThat(call("calibrate", "uneven", "--set", "mobility=null").out())
        .contains("follows the regions that grow fastest");
    observe(8, B);
    assertThat(call("calibrate", "even", "--set", "drift.wander.by=all").out())
        .contains("Rt.end")
        .doesNotContain("grow fastest");
  }

  @Test
  void particleMcmcIsBacktestedUnderRatesThatChangeByDay() {
    assertThat(
            succeed(
                    "backtest",
                    "test",
                    "--from",
                    "2021-01-10",
                    "--to",
                    "2021-01-10",
                    "--horizons",
                    1,
                    "--engine",
                    "mean-field",
                    "--set",
                    "method=particle-mcmc",
                    "--set",
                    "particles=10",
                    "--set",
                    "chains=2",
                    "--set",
                    "budget=800",
                    "--set",
                    "replicates=4",
                    "--set",
                    "priors={gamma: 'uniform(0.2, 0.5)'}",
                    "--set",
                    "beta=0.36 * wander * (1 + t / 1000)")
                .table("forecasts.csv")
                .where("region", "a")
                .numbers("value"))
        .hasSize(23)
        .isSorted();
  }

  @Test
  void particleMcmcGivesTheSameBytesOnAnyThreadsAndGoesOn() {
    observe(2, A);
    Object[] options = {
      "--engine",
      "mean-field",
      "--set",
      "method=particle-mcmc",
      "--set",
      "particles=10",
      "--set",
      "chains=2",
      "--set",
      "priors={gamma: 'uniform(0.2, 0.5)'}",
      "--set",
      "days=21",
      "--set",
      "counterfactuals=null"
    };
    Function<List<Object>, Object[]> with =
        more -> Stream.concat(Stream.of(options), more.stream()).toArray();
    int rows =
        succeed("calibrate", "one", with.apply(List.of("--threads", 1, "--set", "budget=1200")))
            .table("posterior.csv")
            .size();
    succeed("calibrate", "five", with.apply(List.of("--threads", 5, "--set", "budget=1200")));
    Cli.assertSameFiles(folder.resolve("one"), folder.resolve("five"), FILES);
    assertThat(
            succeed("calibrate", "one", with.apply(List.of("--resume", "--set", "budget=1800")))
                .table("posterior.csv")
                .size())
        .isEqualTo(rows + 60);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          engine=plain#the plain engine cannot
          method=mcmc;budget=1000;priors={gamma: "uniform(0.1, 1)"}#cannot fit a scenario with a drift
          method=particle-mcmc#'priors' is missing
          blocks=region;drift.wander.by=all#share the drift 'wander'
          blocks=region;mobility.movement=relocate#regions cannot be copied apart
          blocks=region;observed.sumRegions=true#no one block can be weighted
          blocks=region;interventions=[{vaccination: {dosesPerDay: 9, to: R}, trigger: {measure: I, on: 9}}]#have one queue
          budget=6000;priors={away: "uniform(0, 1)"}#'away' cannot differ between regions
          engine=mean-field;drift=null;beta=0.3#all particles would be the same
          particles=1000000;budget=1000000;regions[0].population=1e9#the particles need at least
          """)
  void whatAFilterCannotDoIsRefusedByName(String assignments, String message) {
    call(
            "calibrate",
            "fit",
            Arrays.stream(assignments.split(";")).flatMap(one -> Stream.of("--set", one)).toArray())
        .assertRefused(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mobility.movement=relocate",
        "observed.sumRegions=true",
        "ages={groups: {young: 1, old: 1}, contacts: [[3, 1], [1, 2]]}",
        "interventions=[{vaccination: {dosesPerDay: 50, to: R, delay: 9}}, {testing: {states: [I],"
            + " probability: 0.02, tracing: {probability: 0.5, delay: 2}}}]",
        "interventions=[{trigger: {measure: removals, on: 400, delay: 2}, parameters: {gamma:"
            + " 0.36}}]",
        "vaccines={jab: {infection: 0.5, lasts: 50}};interventions=[{vaccination: {vaccine: jab,"
            + " dosesPerDay: 9, per: region, delay: 9, later: [{after: 10, vaccine: jab}]}}]",
        "noise.luck={shape: 50};beta=0.36 * wander * luck"
      })
  @Thorough
  void aFilterWorksWithTheOtherFeatures(String assignments) {
    Results fit =
        succeed(
            "calibrate",
            "fit",
            Arrays.stream(assignments.split(";"))
                .flatMap(one -> Stream.of("--set", one))
                .toArray());
    assertThat(fit.number("scores.json", "/fitted/0/model/wape")).isLessThan(15);
    Results effects =
        succeed(
            "compare",
            "effects",
            Stream.concat(
                    Stream.of("--posterior", folder.resolve("fit"), "--replicates", 2),
                    Arrays.stream(assignments.split(";"))
                        .filter(one -> !one.startsWith("observed"))
                        .flatMap(one -> Stream.of("--set", one)))
                .toArray());
    assertThat(effects.table("benefit.csv").where("counterfactual", "same").numbers("averted"))
        .containsOnly(0);
  }

  private ResultTable forecasts(String out, Object... more) {
    return succeed(
            "backtest",
            out,
            Stream.concat(
                    Stream.of("--from", "2021-01-30", "--to", "2021-02-14", "--horizons", 2),
                    Stream.of(more))
                .toArray())
        .table("forecasts.csv");
  }

  @Test
  void aBacktestKnowsNothingLaterThanEachOrigin() {
    Function<String, Object[]> later =
        value ->
            new Object[] {
              "--engine",
              "mean-field",
              "--set",
              "beta=0.36 * wander * busy",
              "--set",
              "covariates=[{date: 2021-01-04, busy: 1}, {date: 2021-02-08, busy: " + value + "}]",
              "--set",
              "mobility.rows=[{date: 2021-01-04, origin: a, destination: b, trips: 1000}, {date:"
                  + " 2021-02-08, origin: a, destination: b, trips: 1000 * "
                  + value
                  + "}]"
            };
    ResultTable before = forecasts("before", later.apply("1"));
    observe(8, 70, 85, 120, 150, 160, 210, 260, 300);
    ResultTable after = forecasts("after", later.apply("1.2"));
    assertThat(before.texts("origin").stream().distinct())
        .containsExactly("2021-01-31", "2021-02-07", "2021-02-14");
    for (String origin : List.of("2021-01-31", "2021-02-07")) {
      assertThat(after.where("origin", origin).numbers("value"))
          .hasSize(2 * 3 * 23)
          .isEqualTo(before.where("origin", origin).numbers("value"));
    }
    assertThat(after.where("origin", "2021-02-14").numbers("value"))
        .isNotEqualTo(before.where("origin", "2021-02-14").numbers("value"));
    assertThat(Results.open(folder.resolve("after")).number("run.json", "/fits")).isEqualTo(1);
  }

  @Test
  void anOriginSeesItsOwnVintage() {
    observe(8, 70, 85, 120, 150, 90, 140, 110, 100);
    ResultTable early = forecasts("early");
    observe(8, A);
    ResultTable revised = forecasts("revised");
    ResultTable known =
        forecasts(
            "known",
            "--set",
            "observed.vintages="
                + Fixtures.write(
                    folder.resolve("v.csv"),
                    "origin,date,region,removals\n2021-02-08,2021-02-01,a,90\n"));
    assertThat(known.where("origin", "2021-02-07").numbers("value"))
        .isEqualTo(early.where("origin", "2021-02-07").numbers("value"));
    assertThat(known.where("origin", "2021-02-14").numbers("value"))
        .isEqualTo(revised.where("origin", "2021-02-14").numbers("value"));
  }

  @Test
  void scoresAreThoseOfTheForecastsBesideOtherModels() {
    ResultTable forecasts =
        forecasts(
                "test",
                "--against",
                Fixtures.write(
                    folder.resolve("peers.csv"),
                    "model,horizon,week_start,region,measure,observed,wis,in50,in95\n"
                        + "peer,1,2021-02-01,a,removals,160,12,0,1\n"
                        + "peer,1,2021-02-01,z,removals,5,99,0,0\n"))
            .where("horizon", "2");
    double sum = 0;
    for (int week = 5; week < 8; week++) {
      for (String region : List.of("a", "b")) {
        double[] q =
            forecasts
                .where("date", LocalDate.of(2021, 1, 4).plusWeeks(week).toString())
                .where("region", region)
                .numbers("value");
        double[] levels = Scores.levels().toArray();
        double y = (region.equals("a") ? A : B)[week];
        // Bracher et al. (2021), eq. 1, from the eleven intervals.
        sum +=
            (Math.abs(y - q[11]) / 2
                    + IntStream.range(0, 11)
                        .mapToDouble(
                            k ->
                                levels[k] * (q[22 - k] - q[k])
                                    + Math.max(0, q[k] - y)
                                    + Math.max(0, y - q[22 - k]))
                        .sum())
                / 11.5;
      }
    }
    ResultTable scores =
        Results.open(folder.resolve("test")).table("backtest.csv").where("level", "regions");
    assertThat(scores.where("model", "itinera").where("horizon", "2").number("wis"))
        .isCloseTo(sum / 6, within(1e-3));
    assertThat(scores.where("model", "naive").numbers("relativeWis")).containsOnly(1);
    assertThat(scores.where("model", "peer").where("horizon", "all").number("wis")).isEqualTo(12);
  }

  @Test
  void anotherMethodIsFittedAgainAtEachOrigin() {
    Object[] options = {
      "--set",
      "drift=null",
      "--set",
      "method=mcmc",
      "--set",
      "budget=400",
      "--set",
      "priors={beta: 'uniform(0.2, 0.8)'}"
    };
    ResultTable forecasts =
        forecasts("test", options)
            .where("origin", "2021-02-07")
            .where("horizon", "1")
            .where("region", "a");
    Results fit =
        succeed(
            "calibrate",
            "fit",
            Stream.concat(
                    Stream.of(options), Stream.of("--set", "fit.to=2021-02-07", "--set", "days=49"))
                .toArray());
    assertThat(forecasts.numbers("value"))
        .isEqualTo(
            fit.table("model-output/itinera-mcmc/2021-02-07-itinera-mcmc.csv")
                .where("location", "a")
                .where("horizon", "1")
                .numbers("value"));
    call("backtest", "none", "--from", "2020-01-01", "--to", "2020-02-01")
        .assertRefused("no observed period ends", "2021-01-10");
  }
}
