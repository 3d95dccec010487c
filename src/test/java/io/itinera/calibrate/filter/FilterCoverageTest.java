package io.itinera.calibrate.filter;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.prediction.Prediction;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.engine.Engine;
import io.itinera.engine.RunSetup;
import io.itinera.engine.Trajectory;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.day.Luck;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.execute.ThreadExecutor;
import io.itinera.experiment.Comparison;
import io.itinera.experiment.lineage.LineageReplay;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Summary;
import io.itinera.stats.reproduction.NextGeneration;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Simulates made-up epidemics with drift in three towns joined by travel, filters the first eight
 * weeks of each, and counts how often a 90% interval holds the truth.
 */
class FilterCoverageTest {
  private static final int TRUTHS = Integer.getInteger("filterTruths", 60);
  private static final int FITTED = 56;

  @TempDir Path folder;

  @Test
  @Thorough
  void oneBlockCoversTheTotalEffectToo() {
    assertThat(cover("all")[4]).as("the total effect").isGreaterThanOrEqualTo(0.8);
  }

  /** These lose the towns' correlation, so the total effect's interval is known to run narrow. */
  @Test
  @Thorough
  void aBlockForEachTownCoversThatTown() {
    assertThat(cover("region")[2]).as("a town's effect").isGreaterThanOrEqualTo(0.8);
  }

  /** Checks R_t and the counts. */
  private double[] cover(String blocks) {
    Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + """
            days: 70
            regions: [{id: a, population: 40000}, {id: b, population: 25000}, {id: c, population: 15000}]
            mobility: {rows: [{origin: a, destination: b, trips: 2000}, {origin: b, destination: c, trips: 1000}], symmetrise: true}
            disease: seir
            drift: {wander: {sd: 0.15, keep: 0.7, shared: 0.3, toward: population / last(S)}}
            parameters: {beta: wander / 3, sigma: 0.5, gamma: 1/3}
            initial: [{region: all, state: E, count: 50}, {region: all, state: I, count: 75}]
            imports: [{region: all, rate: 0.5}]
            reporting: {removals: {probability: 0.5, delay: {distribution: gamma, mean: 2, sd: 1}, dispersion: 0.05}}
            counterfactuals: {fewer: [{from: 2021-01-25, contacts: {scale: 0.8}}]}
            """);
    Scenario scenario = Fixtures.read(folder.resolve("s.yaml")).scenario();
    List<double[]> results = Fixtures.CORES.map(TRUTHS, truth -> study(scenario, blocks, truth));
    double[] coverage =
        IntStream.range(0, 5)
            .mapToDouble(
                k -> results.stream().mapToDouble(result -> result[k]).average().orElseThrow())
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "filter, blocks: %s: over %d truths, 90%% intervals cover R_t %.3f, counts %.3f, a town's"
            + " effect %.3f, the total effect %.3f; R_t's width is %.2f%n",
        blocks,
        TRUTHS,
        coverage[0],
        coverage[1],
        coverage[2],
        coverage[4],
        coverage[3]);
    assertThat(coverage[0]).as("R_t").isBetween(0.82, 0.97);
    assertThat(coverage[1]).as("counts two weeks ahead").isBetween(0.82, 0.97);
    // The drift's own law would cover too, with a width of 2 * 1.645 * 0.2.
    assertThat(coverage[3]).as("the width of R_t").isLessThan(0.55);
    return coverage;
  }

  private static double inside(double truth, DoubleStream sample) {
    double[] sorted = sample.sorted().toArray();
    return truth >= Summary.quantile(sorted, 0.05) && truth <= Summary.quantile(sorted, 0.95)
        ? 1
        : 0;
  }

  private double[] study(Scenario scenario, String blocks, int number) {
    long key = Keys.replicate(-2, number);
    Trajectory truth = Engine.FAST.run(scenario.model(), key);
    int reports = scenario.measures().find("removals.reported");
    Fixtures.write(
        folder.resolve(number + ".csv"),
        "date,region,removals\n"
            + IntStream.range(0, 3 * FITTED / 7)
                .mapToObj(
                    k ->
                        scenario.timeline().date(k / 3 * 7)
                            + ","
                            + scenario.regions().id(k % 3)
                            + ","
                            + truth.sum(k / 3 * 7, k / 3 * 7 + 7, k % 3, reports)
                            + "\n")
                .collect(Collectors.joining()));
    Calibration calibration =
        CalibrationFile.read(
                Fixtures.write(
                    folder.resolve(number + ".yaml"),
                    "format: 1\nscenario: s.yaml\nobserved: {file: %d.csv, period: week}\nmethod: particle-filter\nreplicates: 100\nseed: %d\nblocks: %s\n"
                        .formatted(number, number, blocks)),
                Fixtures.overrides(),
                Fixtures.inputs())
            .calibration();
    Executor thread = new ThreadExecutor(1);
    Posterior posterior = calibration.fit(thread, Progress.SILENT, Checkpoints.NONE);
    Prediction prediction = Prediction.of(calibration, posterior, 100, thread, Progress.SILENT);
    float[][] reproduction = new NextGeneration(scenario.model()).effectiveByRegion(truth);
    double[] result = new double[5];
    for (int index = 0; index < 3; index++) {
      int region = index;
      for (int day = 3; day < FITTED; day += 7) {
        int middle = day;
        double[] sample =
            prediction.regional().stream()
                .mapToDouble(run -> run[middle][region])
                .sorted()
                .toArray();
        result[0] += inside(reproduction[day][region], Arrays.stream(sample)) / 24;
        result[3] += (Summary.quantile(sample, 0.95) - Summary.quantile(sample, 0.05)) / 24;
      }
      result[1] +=
          inside(
                  truth.sum(63, 70, region, reports),
                  Arrays.stream(
                      prediction.ensemble().each(run -> run.sum(63, 70, region, reports))))
              / 3;
    }
    Scenario fewer = scenario.counterfactual("fewer");
    Trajectory otherwise =
        new RunSetup(
                Engine.FAST,
                fewer.model(),
                Luck.of(key),
                InfectionListener.NONE,
                RunSetup.NEVER,
                false,
                truth)
            .start()
            .runTo(70)
            .trajectory();
    Ensemble baseline =
        LineageReplay.run(
            scenario, posterior.filter().genealogies(), 100, null, thread, Progress.SILENT);
    Ensemble arm =
        LineageReplay.run(
            fewer, posterior.filter().genealogies(), 100, baseline, thread, Progress.SILENT);
    Comparison pairs = new Comparison(baseline, Map.of("x", arm));
    IntToDoubleFunction covered =
        region -> {
          ToDoubleFunction<Trajectory> infections =
              run -> run.sum(0, FITTED, region, scenario.measures().infections());
          return inside(
              infections.applyAsDouble(otherwise) - infections.applyAsDouble(truth),
              Arrays.stream(pairs.difference("x", infections).values()));
        };
    result[2] = IntStream.range(0, 3).mapToDouble(covered).sum() / 3;
    result[4] = covered.applyAsDouble(3);
    return result;
  }
}
