package io.itinera.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.observation.AgeBand;
import io.itinera.calibrate.observation.Cadence;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.observation.Spans;
import io.itinera.calibrate.observation.Target;
import io.itinera.calibrate.prior.Prior;
import io.itinera.calibrate.prior.PriorFamily;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.execute.Progress;
import io.itinera.execute.ThreadExecutor;
import io.itinera.model.disease.Measures;
import io.itinera.stats.WeightedSample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Draws truths from the prior, simulates data from each, fits, and counts how often the 90%
 * interval holds the truth. The limit rises with the number of truths, which -Dtruths sets.
 */
class CoverageStudyTest {

  private static final int BUDGET = Integer.getInteger("budget", 4000);
  private static final Path STUDY = Path.of("src/test/resources/coverage-study/calibration.yaml");

  @ParameterizedTest
  @ValueSource(strings = {"abc-smc", "ensemble-kalman"})
  @Thorough
  void ninetyPercentIntervalsCoverTheTruth(String method) {
    int truths = Integer.getInteger("truths", 100);
    Calibration template = Counts.read(STUDY, "method=" + method, "budget=" + BUDGET);
    Priors priors = template.priors();
    List<double[][]> results = Fixtures.CORES.map(truths, truth -> study(template, truth));
    for (int i = 0; i < priors.size(); i++) {
      System.out.printf(
          Locale.ROOT,
          "%s, %s: coverage %.1f%%, width %.2f of the prior's, over %d truths%n",
          method,
          priors.names().get(i),
          100 * mean(results, i, 0),
          mean(results, i, 1),
          truths);
    }
    double coverage =
        IntStream.range(0, priors.size())
            .mapToDouble(i -> mean(results, i, 0))
            .average()
            .orElseThrow();
    // Returning the prior would cover too, so the intervals must also have narrowed.
    assertThat(mean(results, priors.names().indexOf("beta"), 1)).isLessThan(0.6);
    if (truths >= 100 && method.equals("abc-smc")) {
      IntStream.range(0, priors.size())
          .forEach(
              i -> assertThat(mean(results, i, 0)).as(priors.names().get(i)).isBetween(0.82, 0.97));
    }
    assertThat(coverage)
        .isGreaterThan(0.9 - Chance.ERRORS * Math.sqrt(0.9 * 0.1 / truths / priors.size()));
  }

  private static double mean(List<double[][]> results, int parameter, int column) {
    return results.stream()
        .mapToDouble(result -> result[parameter][column])
        .average()
        .orElseThrow();
  }

  /** For each parameter: 1 if it is covered, and the interval's width over the prior's. */
  private static double[][] study(Calibration template, int number) {
    Priors priors = template.priors();
    long key = Keys.replicate(-1, number);
    Map<String, Double> truth =
        priors.values(priors.draw(new KeyedRandom().seek(key, Purpose.PROPOSAL, 0)));
    Trajectory epidemic = Engine.FAST.run(template.scenario().model(truth), key);
    List<Series> observed = new ArrayList<>();
    for (String name : List.of("cases", "deaths")) {
      Measures measures = template.scenario().measures();
      for (int region = 0; region < template.scenario().regions().size(); region++) {
        Series series =
            new Series(
                name,
                measures.asObserved(measures.find(name)),
                true,
                region,
                AgeBand.ALL,
                Spans.regular(Cadence.WEEK, template.scenario().timeline().start(), 0),
                new TreeMap<>(),
                new TreeMap<>(),
                0,
                null);
        IntStream.range(0, epidemic.days() / 7)
            .forEach(week -> series.values().put(7 * week, series.simulated(epidemic, 7 * week)));
        observed.add(series);
      }
    }
    List<WeightedSample> marginals =
        new Calibration(
                template.scenario(),
                Engine.FAST,
                number,
                priors,
                observed,
                template.lastFittedDay(),
                new Target(observed, template.lastFittedDay(), false, null),
                template.settings(),
                template.place())
            .fit(new ThreadExecutor(1), Progress.SILENT, Checkpoints.NONE)
            .marginals();
    return IntStream.range(0, priors.size())
        .mapToObj(
            i -> {
              Prior prior = priors.list().get(i);
              DoubleUnaryOperator before =
                  level ->
                      prior
                          .family()
                          .fromScore(PriorFamily.score(level), prior.argumentValues(Map.of()));
              double low = marginals.get(i).quantile(0.05);
              double high = marginals.get(i).quantile(0.95);
              double value = truth.get(prior.name());
              return new double[] {
                low <= value && value <= high ? 1 : 0,
                (high - low) / (before.applyAsDouble(0.95) - before.applyAsDouble(0.05))
              };
            })
        .toArray(double[][]::new);
  }
}
