package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Fixtures;
import io.itinera.ResultTable;
import io.itinera.Results;
import io.itinera.calibrate.observation.Series;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.document.Inputs;
import io.itinera.engine.ObservationNoise;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Spans, ages, shares and late reports, from the table to the results. All the data are made up.
 */
class ObservationsTest {
  /**
   * Nobody is infected anew, and a tenth of those in I leave it each day, so every expectation has
   * a closed form.
   */
  private static final String DECAY =
      """
      format: 1
      start: 2021-01-04
      days: 28
      engine: mean-field
      regions: [{id: A, population: 100000}]
      ages: {groups: {0-19: 0.2, 20-64: 0.5, 65+: 0.3}, contacts: [[1, 1, 1], [1, 1, 1], [1, 1, 1]]}
      disease: sir
      parameters: {beta: 0, gamma: 0.1, seen: 0.5}
      initial: [{state: I, count: 2000, age: 0-19}, {state: I, count: 3000, age: 20-64}, {state: I, count: 5000, age: 65+}]
      reporting: {removals: {probability: seen, byAge: true}}
      """;

  /** A filter needs something random, and this drift is too slight to matter. */
  private static final String FILTER =
      "method: particle-filter / particles: 10 / budget: 10 / set: {drift: {slight: {sd: 1e-10}},"
          + " parameters.gamma: 0.1 * slight}";

  @TempDir Path folder;

  private CaseFolder files(String observed, String more, String table) {
    Fixtures.write(folder.resolve("scenario.yaml"), DECAY);
    Fixtures.write(folder.resolve("t.csv"), table.replace(" / ", "\n"));
    Fixtures.write(
        folder.resolve("calibration.yaml"),
        "format: 1\nscenario: scenario.yaml\nreplicates: 20\nobserved: "
            + observed
            + "\n"
            + more.replace(" / ", "\n"));
    return new CaseFolder(folder);
  }

  private Cli check(String... settings) {
    return Cli.call(
        Stream.concat(
                Stream.of("check", folder.resolve("calibration.yaml")),
                Arrays.stream(settings).flatMap(one -> Stream.of("--set", one)))
            .toArray());
  }

  private ResultTable table(String out, String name) {
    return Results.open(folder.resolve(out)).table(name);
  }

  /** The share of those in I at the start who leave it on some days. */
  private static double leaving(int from, int end) {
    return Math.exp(-0.1 * from) - Math.exp(-0.1 * end);
  }

  private static double logFactorial(int n) {
    return IntStream.rangeClosed(1, n).mapToDouble(Math::log).sum();
  }

  @Test
  void monthsGiveTheirRateAndAreForecastByMonth() throws IOException {
    CaseFolder files = CaseFolder.of("monthly-counts", folder);
    CaseFolder.ok(files.calibrate("fit", "observed.period=month", "fit.to=2021-03-31"));
    assertThat(files.estimate("fit", "beta", "q50")).isCloseTo(0.35, within(0.001));
    assertThat(files.json("fit/scores.json").at("/heldOut/0/period").asText()).isEqualTo("month");
    // March's 468 a day for 31 days is carried into months of 30, 31 and 30, which had 45, 4 and 0.
    assertThat(files.json("fit/scores.json").at("/heldOut/0/naive/wape").asDouble())
        .isCloseTo(100 * (468 * 91 / 31.0 - 49) / 49, within(0.01));
    try (Stream<Path> written = Files.walk(folder.resolve("fit/model-output"))) {
      assertThat(Files.readString(written.filter(Files::isRegularFile).findFirst().orElseThrow()))
          .contains("2021-03-31,1,2021-04-30,month inc infections", "2021-03-31,3,2021-06-30,");
    }
    CaseFolder.ok(
        files.call(
            "backtest",
            "calibration.yaml",
            "past",
            "observed.period=month",
            "--from",
            "2021-02-01",
            "--to",
            "2021-02-28",
            "--horizons",
            "2"));
    ResultTable march =
        table("past", "forecasts.csv").where("horizon", "1").where("quantile", "0.5");
    assertThat(march.texts("date")).containsExactly("2021-03-01");
    assertThat(march.number("value")).isCloseTo(468, within(3 * Math.sqrt(468)));
  }

  @Test
  void weekdayTotalsAreFittedAsTheyAreOrByWeek() throws IOException {
    CaseFolder files = CaseFolder.of("running-totals-with-gaps", folder);
    assertThat(CaseFolder.ok(files.calibrate("days")).out()).contains("against 50 observations");
    assertThat(CaseFolder.ok(files.calibrate("weeks", "observed.aggregate=week")).err())
        .contains("they begin on 2021-01-05");
    CaseFolder.ok(files.calibrate("totals", "likelihood=relative-squares"));
    for (String out : List.of("days", "weeks", "totals")) {
      assertThat(files.estimate(out, "beta", "q50")).isCloseTo(0.5, within(0.002));
    }
  }

  @Test
  void regionsWithOtherGapsAreSummedOverTheSpansThatTheyShare() {
    files(
        "{file: t.csv, cumulative: true, sumRegions: true}",
        "priors: {seen: 'uniform(0, 1)'}",
        "date,region,removals / 2021-01-03,A,0 / 2021-01-04,A,1 / 2021-01-06,A,3 / 2021-01-07,A,7 /"
            + " 2021-01-03,B,0 / 2021-01-05,B,10 / 2021-01-06,B,30 / 2021-01-07,B,70");
    Series sum =
        CalibrationFile.read(
                folder.resolve("calibration.yaml"),
                Fixtures.overrides(
                    "regions=[{id: A, population: 9000}, {id: B, population: 9000}]",
                    "initial=[{region: A, state: I, count: 9}]"),
                new Inputs(folder))
            .calibration()
            .observed()
            .get(0);
    assertThat(sum.values()).isEqualTo(Map.of(0, 33.0, 3, 44.0));
    assertThat(sum.end(0)).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "mean-field"})
  void reportsWaitUntilTheOfficeOpens(String engine) throws IOException {
    CaseFolder files = CaseFolder.of("weekend-reports-lost", folder);
    assertThat(files.call("run", "scenario.yaml", "lost", "--replicates", "1").err())
        .contains("closed: [saturday, sunday]");
    files.replace(
        "scenario.yaml",
        "weekdays: [1, 1, 1, 1, 1, 0, 0]",
        "closed: [saturday, sunday, 2021-01-18]");
    Map.of("2021-01-08", "2021-01-08", "2021-01-09", "2021-01-11", "2021-01-16", "2021-01-19")
        .forEach(
            (start, published) -> {
              CaseFolder.ok(
                  files.call(
                      "run",
                      "scenario.yaml",
                      start,
                      "start=" + start,
                      "--engine",
                      engine,
                      "--replicates",
                      "1"));
              ResultTable reports =
                  table(start, "summary.csv")
                      .where("region", "all")
                      .where("measure", "removals.reported");
              assertThat(reports.where("date", published).number("mean"))
                  .isCloseTo(1000, within(1e-3));
              assertThat(Arrays.stream(reports.numbers("mean")).sum())
                  .isCloseTo(1000, within(1e-3));
            });
  }

  /** The filter stops on Saturday and on Sunday, with each age's reports held in its snapshots. */
  @Test
  void aFilterCarriesEachAgesHeldReports() throws IOException {
    CaseFolder files =
        files(
            "{file: t.csv, byAge: true}",
            FILTER,
            "date,age,removals / 2021-01-09,0-9,0 / 2021-01-09,10-19,0 / 2021-01-10,20+,0 /"
                + " 2021-01-11,0-9,100 / 2021-01-11,10-19,50 / 2021-01-11,20+,640");
    CaseFolder.ok(files.calibrate("fit", "reporting.removals.closed=[saturday, sunday]"));
    double young = 2000 * 0.5 * leaving(5, 8);
    double rest = 8000 * 0.5 * leaving(5, 8);
    assertThat(files.json("fit/scores.json").get("logLikelihood").asDouble())
        .isCloseTo(
            150 * Math.log(young)
                - young
                - logFactorial(150)
                + 640 * Math.log(rest)
                - rest
                - logFactorial(640),
            within(1e-4));
  }

  @Test
  void eachAgeGivesItsOwnShareReported() {
    CaseFolder files =
        files(
            "{file: t.csv, byAge: true, period: week}",
            "method: maximum-likelihood / budget: 800 / priors: {young: 'uniform(0, 1)', old:"
                + " 'uniform(0, 1)'}",
            "date,age,removals / 2021-01-04,0-19,200 / 2021-01-11,0-19,110 / 2021-01-04,65+,2000 /"
                + " 2021-01-11,65+,1020");
    Fixtures.write(
        folder.resolve("scenario.yaml"),
        DECAY.replace("seen: 0.5", "young: 0.5, old: 0.5, seen: {0-19: young, default: old}"));
    CaseFolder.ok(files.calibrate("fit"));
    assertThat(files.estimate("fit", "young", "q50"))
        .isCloseTo(310 / (2000 * leaving(0, 14)), withinPercentage(0.2));
    assertThat(files.estimate("fit", "old", "q50"))
        .isCloseTo(3020 / (5000 * leaving(0, 14)), withinPercentage(0.2));
  }

  @Test
  void agesThatDoNotFitTheGroupsAreRefused() {
    Map.of(
            "0-19,1 / 2021-01-04,0-64,1", "overlap",
            "10-29,1", "except: {age: '10-29'}",
            "0-9,1", "only a part of the group '0-19'")
        .forEach(
            (rows, said) -> {
              files(
                  "{file: t.csv, byAge: true}",
                  "priors: {seen: 'uniform(0, 1)'}",
                  "date,age,removals / 2021-01-04," + rows);
              check().assertRefused(said);
            });
    files(
        "{file: t.csv, byAge: true, lineList: true, measure: removals}",
        "priors: {seen: 'uniform(0, 1)'}",
        "date,age / 2021-01-04,7 / 2021-01-04,12 / 2021-01-06,80");
    check("reporting.removals.byAge=false").assertRefused("summed over ages", "byAge: true");
    assertThat(check().out())
        .contains(
            "removals[0-19] by day in 1 series, 2021-01-04 to 2021-01-06: 2 in all",
            "removals[65+] by day in 1 series, 2021-01-04 to 2021-01-06: 1 in all");
  }

  /**
   * Counts give only the product of the cases and the share reported. The survey gives the cases.
   */
  @Test
  void aSurveySettlesTheShareReported() {
    CaseFolder files =
        files(
            "[{file: t.csv, period: week}, {rows: [{date: 2021-01-23, positive: 450, sampled:"
                + " 2000}], share: {states: [I, R], sensitivity: 0.9, specificity: 0.95}}]",
            "method: maximum-likelihood / budget: 1500 / priors: {seen: 'uniform(0, 1)',"
                + " 'initial[1].count': 'uniform(100, 40000)'}",
            "date,removals / 2021-01-04,3000 / 2021-01-11,1500");
    CaseFolder.ok(files.calibrate("fit"));
    double infected = 100_000 * (0.225 - 0.05) / (0.9 - 0.05);
    assertThat(files.estimate("fit", "initial[1].count", "q50"))
        .isCloseTo(infected - 7000, withinPercentage(0.5));
    assertThat(files.estimate("fit", "seen", "q50"))
        .isCloseTo(4500 / (infected * leaving(0, 14)), withinPercentage(0.5));
  }

  /** A uniform prior and 5 of 20 give beta(6, 16), whose width is the sample's alone. */
  @ParameterizedTest
  @ValueSource(strings = {"abc-rejection", "mcmc"})
  void aSamplesChanceReachesThePosterior(String method) {
    CaseFolder files =
        files(
            "{file: t.csv, byAge: true, share: {states: [I, R]}}",
            "method: "
                + method
                + " / budget: 4000 / particles: 150 / set: {days: 1} / priors: {'initial[0].count':"
                + " 'uniform(0, 20000)'}",
            "date,age,positive,sampled / 2021-01-04,0-19,5,20");
    CaseFolder.ok(files.calibrate("fit"));
    double sd = 20_000 * Math.sqrt(6.0 * 16 / (22 * 22 * 23));
    assertThat(files.estimate("fit", "initial[0].count", "mean"))
        .isCloseTo(20_000 * 6 / 22.0, within(3.5 * sd / Math.sqrt(150)));
    assertThat(files.estimate("fit", "initial[0].count", "sd"))
        .isCloseTo(sd, within(3.5 * sd / Math.sqrt(300)));
  }

  @Test
  void aClusteredSampleIsBetaBinomial() throws IOException {
    // A share of 0.1 and a correlation of 1/11 are beta(1, 9), under which 1 of 3 has 3 (1 9 10) /
    // (10 11 12).
    double exact = 3 * 90 / 1320.0;
    CaseFolder files =
        files(
            "{file: t.csv, share: {states: [I, R], correlation: 1/11}}",
            FILTER,
            "date,positive,sampled / 2021-01-05,1,3");
    CaseFolder.ok(files.calibrate("fit"));
    assertThat(files.json("fit/scores.json").get("logLikelihood").asDouble())
        .isCloseTo(Math.log(exact), within(1e-6));
    KeyedRandom draws = new KeyedRandom().seek(1, Purpose.REPORTING, 0);
    ObservationNoise.Sampling noise = new ObservationNoise.Sampling(1 / 11.0);
    assertThat(
            IntStream.range(0, 20_000).filter(k -> noise.draw(3, 0.1, draws) == 1).count()
                / 20_000.0)
        .isCloseTo(exact, within(4 * Math.sqrt(exact * (1 - exact) / 20_000)));
    files.replace("t.csv", "1,3", "4,3");
    check().assertRefused("4 positive of 3 sampled");
  }

  @Test
  void incompleteDaysAreNotFitted() {
    CaseFolder files =
        files(
            "{file: t.csv, incomplete: 2}",
            "method: maximum-likelihood / budget: 400 / priors: {seen: 'uniform(0, 1)'}",
            "date,removals / 2021-01-04,380 / 2021-01-05,345 / 2021-01-06,90 / 2021-01-07,5");
    assertThat(check().out())
        .contains("2021-01-04 to 2021-01-05: 725 in all", "2 incomplete counts left out");
    CaseFolder.ok(files.calibrate("fit"));
    assertThat(files.estimate("fit", "seen", "q50"))
        .isCloseTo(725 / (10_000 * leaving(0, 2)), withinPercentage(0.2));
  }

  @Test
  void aHeldOutRowFillsNoFittedDay() {
    files(
        "{file: t.csv, missing: zero}",
        "fit: {to: 2021-01-08} / priors: {seen: 'uniform(0, 1)'}",
        "date,removals / 2021-01-04,3 / 2021-01-05,3 / 2021-01-06,3 / 2021-01-12,5");
    assertThat(check().out()).contains("to 3 observations");
    assertThat(check("fit.to=2021-01-12").out()).contains("to 9 observations");
  }
}
