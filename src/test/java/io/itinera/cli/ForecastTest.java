package io.itinera.cli;

import static io.itinera.cli.CaseFolder.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.calibrate.Methods;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.prediction.Prediction;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.document.Overrides;
import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.execute.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A forecast begins where the fit ends, has the likelihood's noise, and suits a hub. */
class ForecastTest {
  private static final String HUB =
      "model-output/itinera-max_likelihood/2021-02-07-itinera-max_likelihood.csv";

  @TempDir Path folder;

  @Test
  void withoutFitToTheFitEndsWithTheObservations() throws IOException {
    CaseFolder given = CaseFolder.of("forecast-without-fit-to", folder);
    ok(given.calibrate("bare"));
    ok(given.calibrate("stated", "fit.to=2021-02-07"));
    assertThat(given.estimate("bare", "Rt.end", "q50")).isCloseTo(1.16, within(0.005));
    assertThat(given.json("bare/scores.json").get("fittedTo").asText()).isEqualTo("2021-02-07");
    Cli.assertSameFiles(folder.resolve("bare"), folder.resolve("stated"), "estimates.csv", HUB);
  }

  @Test
  void aTargetEndsItsHorizonAfterTheReferenceDate() throws IOException {
    ok(CaseFolder.of("hub-horizon", folder).calibrate("fit"));
    List<Map<String, String>> rows = Fixtures.rows(folder.resolve("fit/" + HUB));
    assertThat(rows).hasSize(5 * 23).allSatisfy(row -> assertHorizon(row, "2021-02-07"));
    assertThat(rows.get(0))
        .containsEntry("horizon", "1")
        .containsEntry("target_end_date", "2021-02-14");
    assertThat(Methods.ALL).allMatch(method -> method.hubName().matches("\\w{1,16}"));
  }

  @Test
  void daysShareTheWeeksReferenceDateAndWeeksOutOfStepHaveTheirOwn() throws IOException {
    ok(
        CaseFolder.of("hub-horizon", folder)
            .calibrate(
                "fit",
                "observed=[{file: "
                    + folder.resolve("cases.csv")
                    + ", period: week}, {rows: [{date: 2021-01-05, I: 110}]}, {rows: [{date:"
                    + " 2021-01-09, R: 200}], period: week}]"));
    List<Map<String, String>> rows = Fixtures.rows(folder.resolve("fit/" + HUB));
    assertThat(rows).allSatisfy(row -> assertHorizon(row, "2021-02-07"));
    assertThat(rows.stream().map(row -> row.get("target")).distinct())
        .containsExactly("wk inc cases", "day prev I");
    assertThat(Fixtures.rows(folder.resolve("fit/" + HUB.replace("02-07", "02-05"))))
        .isNotEmpty()
        .allSatisfy(row -> assertHorizon(row, "2021-02-05"));
  }

  private static void assertHorizon(Map<String, String> row, String reference) {
    long days = Long.parseLong(row.get("horizon")) * (row.get("target").startsWith("wk") ? 7 : 1);
    assertThat(row)
        .containsEntry("reference_date", reference)
        .containsEntry("target_end_date", LocalDate.parse(reference).plusDays(days).toString());
  }

  @Test
  void aWeeksMeanOfAStateScattersAsOneCount() throws IOException {
    ok(CaseFolder.of("weekly-state-noise", folder).calibrate("fit"));
    Map<String, Double> quantiles =
        Fixtures.rows(folder.resolve("fit/" + HUB)).stream()
            .filter(row -> row.get("horizon").equals("1"))
            .collect(
                Collectors.toMap(
                    row -> row.get("output_type_id"), row -> Fixtures.number(row, "value")));
    // Those of Poisson(752). Of 400 draws, such a quantile has a standard error of 3.7.
    assertThat(quantiles.get("0.025")).isCloseTo(699, within(Chance.ERRORS * 3.7));
    assertThat(quantiles.get("0.975")).isCloseTo(806, within(Chance.ERRORS * 3.7));
  }

  /** The variance is mean + dispersion x the sum of the squares of its days' and regions' parts. */
  @ParameterizedTest
  @CsvSource({
    "I, week, a, 0", "I, week, all, 0", "I, day, a, 0", "I, week, both, 0",
    "cases, week, all, 0", "cases, week, all, 0.2", "cases, week, both, 0.2", "cases, day, a, 0.2"
  })
  @Thorough
  void everySeriesHasItsLikelihoodsVariance(
      String measure, String period, String where, double dispersion) {
    Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + """
            days: 21
            regions: [{id: a, population: 20000}, {id: b, population: 9000}]
            ages: {groups: {young: 0.4, old: 0.6}, contacts: [[6, 3], [2, 4]]}
            disease:
              states: [S, I, R]
              infection: {from: S, to: I, by: {I: beta}, counts: cases}
              transitions: [{from: I, to: R, rate: 0.2}]
            parameters: {beta: 0.3}
            initial: [{region: a, state: I, count: 100}, {region: b, state: I, count: 60}]
            """
            + (dispersion > 0 ? "reporting: {cases: {dispersion: " + dispersion + "}}\n" : ""));
    Fixtures.write(
        folder.resolve("o.csv"),
        "date,region,"
            + measure
            + "\n"
            + (where.equals("both") ? "2021-01-04,a,150\n2021-01-04,b" : "2021-01-04," + where)
            + ",150\n");
    Path file =
        Fixtures.write(
            folder.resolve("c.yaml"),
            "format: 1\nscenario: s.yaml\nobserved: {file: o.csv, period: "
                + period
                + "}\n"
                + "priors: {beta: 'uniform(0.1, 0.6)'}\nmethod: maximum-likelihood\n");
    Calibration calibration =
        CalibrationFile.read(file, Overrides.NONE, Fixtures.inputs()).calibration();
    Posterior point =
        Posterior.of(
            calibration.priors(), List.of(Particle.of(new double[] {0}, 1)), FitHistory.EMPTY);
    Prediction prediction =
        Prediction.of(calibration, point, 1000, Fixtures.CORES, Progress.SILENT);
    Trajectory means = Engine.MEAN_FIELD.run(calibration.scenario().model(Map.of("beta", 0.35)), 0);
    for (Series series : calibration.withSums()) {
      double squares = 0;
      for (int day = 14; day < series.end(14); day++) {
        for (int region = 0; region < 2; region++) {
          squares +=
              series.region() == 1 - region
                  ? 0
                  : Math.pow(means.get(day, region, series.measure()), 2);
        }
      }
      double mean = series.simulated(means, 14);
      Chance.assertMean("mean", prediction.sorted(series, 14), mean);
      Chance.assertVariance("variance", prediction.sorted(series, 14), mean + dispersion * squares);
    }
  }
}
