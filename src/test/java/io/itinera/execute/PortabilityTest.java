package io.itinera.execute;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.prediction.Calibrated;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.experiment.AuditFile;
import io.itinera.config.experiment.OptimisationFile;
import io.itinera.config.experiment.SweepFile;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.engine.Engine;
import io.itinera.experiment.Draw;
import io.itinera.experiment.Replicates;
import io.itinera.experiment.audit.Audit;
import io.itinera.experiment.optimise.Optimisation;
import io.itinera.experiment.optimise.RunLog;
import io.itinera.experiment.sweep.Sweep;
import io.itinera.model.Scenario;
import io.itinera.stats.Summary;
import io.itinera.stats.WeightedSample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What src/cluster/test.sh checks on Spark, for every example and with no cluster. */
class PortabilityTest {
  /** Sends each job and each result through bytes. */
  private static final Executor FAR =
      new Executor() {
        @Override
        public <R> void run(long count, LongFunction<R> job, Predicate<R> sink) {
          Fixtures.CORES.run(count, job, sink);
        }

        @Override
        public <R> void spread(long count, Job<R> job, Predicate<R> sink) {
          Job<R> sent = copy(job);
          run(count, index -> copy(sent.apply(index)), sink);
        }

        @Override
        public boolean isRemote() {
          return true;
        }
      };

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) {
    return (T) new SerializedValue(value, part -> part).open();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "andalusia",
        "lockdown-timing",
        "travel-limits",
        "test-and-trace",
        "schools-work-homes",
        "vaccination",
        "variants",
        "triggers"
      })
  void everyArmOfAnExampleCanBeSent(String name) {
    ScenarioFile file = Fixtures.read(Path.of("scenarios", name + ".yaml"), "days=40");
    file.arms()
        .values()
        .forEach(
            arm -> {
              Function<Executor, double[]> totals =
                  executor ->
                      Replicates.run(
                              arm,
                              Engine.FAST,
                              Draw.replicates(1, 2),
                              executor,
                              Progress.SILENT,
                              null)
                          .ensemble()
                          .each(run -> run.total(0, arm.measures().infections()));
              assertThat(totals.apply(FAR)).isEqualTo(totals.apply(Fixtures.CORES));
            });
  }

  @Test
  void soCanTheRestOfWhatAScenarioMayHold() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 9
            regions: [{id: a, population: 500}, {id: b, population: 500}]
            mobility: [{origin: a, destination: b, trips: 50}]
            disease: sir
            parameters: {beta: "min(exp(-x), if(t < 3, s, 2)) + 1", gamma: {a: 0.2, b: 0.3}}
            splines: {s: {values: [1, 2]}}
            covariates: [{date: 2021-01-01, x: 1}]
            imports: [{region: all, rate: 3}]
            interventions:
              - {parameters: {gamma: {scale: 2}}, covariates: {x: {freeze: 2021-01-05}}, imports: {rate: 1}}
              - {from: 2021-01-06, mobility: {freeze: 2021-01-04}, imports: {scale: 2}}
              - {mobility: {scale: 0.5, pairs: [[a, b]]}}
            """);
    assertThat(Engine.FAST.run(copy(scenario).model(), 1).total(2, 3))
        .isEqualTo(Engine.FAST.run(scenario.model(), 1).total(2, 3))
        .isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"abc-rejection", "abc-smc", "ensemble-kalman"})
  void aCalibrationIsTheSameFarAway(String method) {
    Calibration calibration =
        CalibrationFile.read(
                Path.of("calibration/boarding-school.yaml"),
                Fixtures.overrides("method=" + method, "budget=1000"),
                Fixtures.inputs())
            .calibration();
    Function<Executor, List<double[]>> estimates =
        executor ->
            Calibrated.of(calibration, 5, executor, Progress.SILENT, Checkpoints.NONE)
                .estimates()
                .values()
                .stream()
                .map(WeightedSample::values)
                .toList();
    assertThat(estimates.apply(FAR)).containsExactlyElementsOf(estimates.apply(Fixtures.CORES));
  }

  @Test
  void soAreArmsThatShareAPastAndASearch() {
    Optimisation search =
        OptimisationFile.read(
                Path.of("scenarios/doses-split.yaml"),
                null,
                Fixtures.overrides(
                    "days=20",
                    "budget=40",
                    "regions[0].population=2000",
                    "costs={burden: days.old + forOld}"),
                Fixtures.inputs())
            .optimisation();
    Function<Executor, List<String>> scores =
        executor ->
            search.run(executor, Progress.SILENT, RunLog.NONE).finalists().stream()
                .map(one -> one.policy().values() + Arrays.toString(one.scores().column(1)))
                .toList();
    assertThat(scores.apply(FAR)).isEqualTo(scores.apply(Fixtures.CORES));
    List<Scenario> arms =
        List.copyOf(
            Fixtures.read(Path.of("scenarios/lockdown-timing.yaml"), "days=32").arms().values());
    Function<Executor, List<Summary>> totals =
        executor ->
            Replicates.runTogether(
                    arms, Engine.FAST, Draw.replicates(1, 2), executor, Progress.SILENT)
                .stream()
                .map(arm -> arm.ensemble().total(0, arms.get(0).measures().infections()))
                .toList();
    assertThat(totals.apply(FAR)).isEqualTo(totals.apply(Fixtures.CORES));
  }

  @Test
  void soAreAResumedShardOfASweepAndAnAudit() {
    Sweep sweep =
        SweepFile.read(
                Path.of("scenarios/lockdown-sweep.yaml"),
                Fixtures.overrides("days=40", "replicates=3"),
                Fixtures.inputs())
            .sweep();
    Function<Executor, List<String>> rows =
        executor -> {
          List<String> seen = new ArrayList<>();
          sweep.run(
              new Sweep.Shard(2, 5),
              4,
              executor,
              row ->
                  seen.add(row.point() + " " + row.replicate() + Arrays.toString(row.outputs())));
          return seen;
        };
    assertThat(rows.apply(FAR)).isNotEmpty().isEqualTo(rows.apply(Fixtures.CORES));

    Audit audit =
        AuditFile.read(
                Path.of("scenarios/audit-ideal.yaml"),
                Fixtures.overrides("replicates=2", "surveillance={}"),
                Fixtures.inputs())
            .audit();
    assertThat(audit.run(FAR, Progress.SILENT))
        .isEqualTo(audit.run(Fixtures.CORES, Progress.SILENT));
  }
}
