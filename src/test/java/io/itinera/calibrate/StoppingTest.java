package io.itinera.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.calibrate.abc.AcceptanceCriterion;
import io.itinera.calibrate.abc.Summaries;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.prediction.Calibrated;
import io.itinera.execute.Progress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoppingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"abc-smc", "abc-rejection", "ensemble-kalman", "maximum-likelihood", "mcmc"})
  void noMethodOverspends(String method) {
    assertThat(
            Counts.fit(Counts.write(folder), "method=" + method, "budget=777")
                .history()
                .simulations())
        .isBetween(300L, 777L);
  }

  @ParameterizedTest
  @CsvSource({
    "abc-smc,minutes,0,time",
    "abc-rejection,minutes,0,time",
    "ensemble-kalman,minutes,0,time",
    "maximum-likelihood,minutes,0,time",
    "abc-smc,tolerance,0.8,tolerance",
    "abc-rejection,tolerance,0.5,tolerance",
    "abc-smc,acceptance,0.05,acceptance",
    "abc-rejection,acceptance,0.05,acceptance"
  })
  void eachLimitEndsAFitEarly(String method, String key, String limit, String reason) {
    FitHistory history =
        Counts.fit(
                Counts.write(folder),
                "method=" + method,
                "budget=1e6",
                "particles=100",
                "stop." + key + "=" + limit)
            .history();
    assertThat(history.stopped()).contains(reason);
    assertThat(history.simulations()).isLessThan(100_000);
  }

  @Property(seed = "9", tries = 100)
  void stoppingEarlyChangesNoDecision(
      @ForAll @DoubleRange(min = -2, max = 2) double score,
      @ForAll @DoubleRange(min = 0.5, max = 5) double tolerance,
      @ForAll long replicate) {
    FitContext context =
        new FitContext(
            Counts.read(Path.of("calibration/boarding-school.yaml")),
            Fixtures.CORES,
            Progress.SILENT,
            Checkpoints.NONE);
    Summaries summaries = new Summaries(context.target);
    AcceptanceCriterion criterion =
        new AcceptanceCriterion(
            DoubleStream.generate(() -> 2).limit(summaries.size()).toArray(), tolerance);
    double[] scores = {score, 0, 0};
    assertThat(context.simulate(scores, replicate, criterion.watcher(summaries)).values() != null)
        .isEqualTo(
            criterion.accepts(
                summaries, context.simulate(scores, replicate, FitContext.Watcher.NONE).values()));
  }

  @Test
  void aHopelessRunEndsOnItsFirstDay() {
    FitContext context =
        new FitContext(
            Counts.read(Counts.write(folder)), Fixtures.CORES, Progress.SILENT, Checkpoints.NONE);
    Summaries summaries = new Summaries(context.target);
    FitContext.Watcher watcher =
        new AcceptanceCriterion(
                DoubleStream.generate(() -> 0.5).limit(summaries.size()).toArray(), 1)
            .watcher(summaries);
    AtomicInteger days = new AtomicInteger();
    context.simulate(
        new double[] {6},
        1,
        (values, known) -> days.incrementAndGet() > 0 && watcher.accepts(values, known));
    assertThat(days).hasValue(1);
  }

  @Test
  void aForecastContinuesTheAcceptedRuns() {
    Calibration calibration =
        Counts.read(
            Counts.write(folder), "observed.aggregate=week", "budget=20000", "particles=50");
    Calibrated fit =
        Calibrated.of(calibration, 50, Fixtures.CORES, Progress.SILENT, Checkpoints.NONE);
    assertThat(fit.prediction().sorted(calibration.observed().get(0), 0)).containsOnly(35);
    assertThat(
            Arrays.stream(fit.prediction().sorted(calibration.observed().get(0), 7))
                .distinct()
                .count())
        .isGreaterThan(5);
  }
}
