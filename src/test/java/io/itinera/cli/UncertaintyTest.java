package io.itinera.cli;

import static io.itinera.cli.CaseFolder.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.Fixtures;
import io.itinera.calibrate.Counts;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.prediction.Cautions;
import io.itinera.calibrate.prediction.Prediction;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.document.Overrides;
import io.itinera.execute.Progress;
import io.itinera.stats.ParetoSmoothing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A posterior is as wide as its data allow, or says why it may not be. */
class UncertaintyTest {
  @TempDir Path folder;

  @Test
  void runningTotalsSayNoMoreThanTheirCounts() throws IOException {
    CaseFolder given = CaseFolder.of("cumulative-posterior", folder);
    assertThat(ok(given.calibrate("totals")).err()).contains("running totals are not independent");
    assertThat(given.estimate("totals", "beta", "sd")).isCloseTo(0.00092, withinPercentage(20));
    assertThat(0.27)
        .isBetween(
            given.estimate("totals", "beta", "q025"), given.estimate("totals", "beta", "q975"));
  }

  /** The counts' rate has a gamma(54, 10.5) posterior. */
  @ParameterizedTest
  @ValueSource(strings = {"hmc", "ensemble-kalman", "abc-smc"})
  void norDoTheyByAnyOtherMethod(String method) {
    Counts.write(folder);
    CaseFolder given = new CaseFolder(folder);
    ok(
        given.call(
            "calibrate", "c.yaml", "fit", "method=" + method, "budget=8000", "compare=cumulative"));
    assertThat(given.estimate("fit", "rate", "sd") / (Math.sqrt(54) / 10.5)).isBetween(0.8, 1.4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {date: 2021-01-05, R: 30}, {date: 2021-01-06, R: 60}|nobody leaves 'R'|true
          {date: 2021-01-05, I: 30}, {date: 2021-01-06, I: 60}|nobody leaves|false
          {date: 2021-01-05, region: A, I: 30}, {date: 2021-01-05, region: all, I: 30}|same people twice|true
          {date: 2021-01-05, region: A, I: 30}, {date: 2021-01-06, region: all, I: 30}|same people twice|false
          """)
  void observationsThatShareTheirErrorsGetAWarning(String rows, String warning, boolean expected)
      throws IOException {
    CaseFolder given = CaseFolder.of("cumulative-posterior", folder);
    Cli call =
        Cli.succeed("check", given.path("calibration.yaml"), "--set", "observed=[" + rows + "]");
    assertThat((call.out() + call.err()).contains(warning)).isEqualTo(expected);
  }

  @Test
  void theWeightsAreReportedAsTheyWereBeforeSmoothing() throws IOException {
    Counts.write(folder);
    CaseFolder given = new CaseFolder(folder);
    assertThat(ok(given.call("calibrate", "c.yaml", "fit")).out())
        .contains("Before smoothing it is", "Pareto k");
    JsonNode particles = given.json("fit/checkpoint.json").at("/stages/abc-smc/particles");
    double[] raw =
        particles.findValues("weight").stream().mapToDouble(JsonNode::asDouble).toArray();
    JsonNode record = given.json("fit/run.json");
    assertThat(record.get("effectiveSampleSizeBeforeSmoothing").asDouble())
        .isCloseTo(Math.pow(StatUtils.sum(raw), 2) / StatUtils.sumSq(raw), within(1e-6))
        .isNotEqualTo(record.get("effectiveSampleSize").asDouble());
    assertThat(record.get("paretoK").asDouble()).isEqualTo(ParetoSmoothing.of(raw).shape());
  }

  @ParameterizedTest
  @CsvSource({"150, 0.69, false, false", "150, 0.71, true, false", "60, 0.3, false, true"})
  void andAreJudgedByThat(double size, double k, boolean heavy, boolean few) {
    Calibration calibration =
        CalibrationFile.read(Counts.write(folder), Overrides.NONE, Fixtures.inputs()).calibration();
    Posterior posterior =
        Posterior.of(
                calibration.priors(),
                Collections.nCopies(200, Particle.of(new double[] {0}, 1)),
                FitHistory.EMPTY)
            .smoothedFrom(new Posterior.RawWeights(size, k));
    Prediction prediction =
        Prediction.of(calibration, posterior, 1, Fixtures.CORES, Progress.SILENT);
    String cautions = Cautions.about(calibration, posterior, prediction, List.of()).toString();
    assertThat(cautions.contains("Pareto k is 0.71")).isEqualTo(heavy);
    assertThat(cautions.contains("only 60 before smoothing")).isEqualTo(few);
  }
}
