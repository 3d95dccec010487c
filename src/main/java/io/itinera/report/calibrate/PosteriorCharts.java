package io.itinera.report.calibrate;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.prediction.Calibrated;
import io.itinera.calibrate.prior.Prior;
import io.itinera.calibrate.prior.PriorFamily;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.report.page.Chart;
import io.itinera.stats.WeightedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;

/** Charts of the fitted numbers, and of how the fit went. */
final class PosteriorCharts {
  private static final int BINS = 24;
  private static final int PRIOR_DRAWS = 4000;
  private static final int MOST_PAIRS = 12;
  private static final int POINTS = 400;

  private final Posterior posterior;
  private final List<Prior> priors;
  private final List<WeightedSample> marginals;
  private final long seed;

  PosteriorCharts(Calibrated calibrated) {
    posterior = calibrated.posterior();
    priors = posterior.priors().list();
    marginals = posterior.marginals();
    seed = calibrated.calibration().seed();
  }

  private boolean isLog(int i) {
    return priors.get(i).family() == PriorFamily.LOG_UNIFORM;
  }

  /** Prior against posterior. Priors are sampled, since a shared one has no simple density. */
  List<Chart> densities() {
    KeyedRandom draws = new KeyedRandom().seek(0, Purpose.PROPOSAL, 0);
    int[][] strata = new int[priors.size()][];
    Arrays.setAll(
        strata,
        i -> {
          int[] order = IntStream.range(0, PRIOR_DRAWS).toArray();
          ArraySampler.shuffle(draws, order);
          return order;
        });
    // A Latin hypercube makes the prior's histogram smooth.
    List<Particle> sample =
        IntStream.range(0, PRIOR_DRAWS)
            .mapToObj(
                k ->
                    Particle.of(
                        Arrays.stream(strata)
                            .mapToDouble(order -> PriorFamily.score((order[k] + 0.5) / PRIOR_DRAWS))
                            .toArray(),
                        1.0 / PRIOR_DRAWS))
            .toList();
    List<WeightedSample> before =
        new Posterior(posterior.priors(), sample, posterior.history(), List.of(), null, null)
            .marginals();
    return IntStream.range(0, priors.size())
        .mapToObj(i -> density(i, before.get(i), marginals.get(i)))
        .toList();
  }

  private Chart density(int i, WeightedSample prior, WeightedSample after) {
    DoubleUnaryOperator axis = isLog(i) ? StrictMath::log : x -> x;
    double tail = priors.get(i).family().isBounded() ? 0 : 0.005;
    double from = axis.applyAsDouble(after.quantile(tail));
    double to = axis.applyAsDouble(after.quantile(1 - tail));
    // A narrow posterior is shown with only the nearby part of its prior.
    double reach = Math.max(2 * (to - from), 1e-9 * Math.abs(to) + Double.MIN_NORMAL);
    double low = Math.min(from, Math.max(from - reach, axis.applyAsDouble(prior.quantile(tail))));
    double width =
        (Math.max(to, Math.min(to + reach, axis.applyAsDouble(prior.quantile(1 - tail)))) - low)
            / BINS;
    double[] edges =
        IntStream.range(0, 2 * BINS)
            .mapToDouble(k -> low + Math.floor((k + 1) / 2.0) * width)
            .map(isLog(i) ? StrictMath::exp : x -> x)
            .toArray();
    Function<WeightedSample, double[]> histogram =
        sample -> {
          double[] heights = new double[2 * BINS];
          for (int k = 0; k < sample.values().length; k++) {
            double position = (axis.applyAsDouble(sample.values()[k]) - low) / width;
            if (position >= 0 && position <= BINS + 1e-9) {
              int bin = Math.min(BINS - 1, (int) position);
              heights[2 * bin] += 100 * sample.weights()[k];
              heights[2 * bin + 1] = heights[2 * bin];
            }
          }
          return heights;
        };
    return new Chart(priors.get(i).name(), "% of weight")
        .over("value", edges)
        .with("logX", isLog(i))
        .band("posterior", Chart.BLUE, new double[2 * BINS], histogram.apply(after), 0.6)
        .line("prior", Chart.ORANGE, histogram.apply(prior));
  }

  private record Pair(int first, int second, double correlation) {}

  /** The pairs that are most strongly correlated. */
  List<Chart> pairs() {
    List<WeightedSample> scores =
        IntStream.range(0, priors.size()).mapToObj(posterior::scores).toList();
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < priors.size(); i++) {
      for (int j = i + 1; j < priors.size(); j++) {
        pairs.add(
            new Pair(
                i,
                j,
                scores.get(i).covariance(scores.get(j)) / scores.get(i).sd() / scores.get(j).sd()));
      }
    }
    List<Map<String, Double>> draws =
        posterior.resample(POINTS, seed).stream()
            .map(particle -> posterior.priors().values(particle.scores()))
            .toList();
    Function<String, double[]> column =
        name -> draws.stream().mapToDouble(draw -> requireNonNull(draw.get(name))).toArray();
    return pairs.stream()
        .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())))
        .limit(MOST_PAIRS)
        .map(
            pair -> {
              String x = priors.get(pair.first()).name();
              String y = priors.get(pair.second()).name();
              return new Chart(
                      String.format(Locale.ROOT, "correlation %+.2f", pair.correlation()), y)
                  .over(x, column.apply(x))
                  .with("logX", isLog(pair.first()))
                  .with("logY", isLog(pair.second()))
                  .with("freeY", true)
                  .cloud("", Chart.BLUE, column.apply(y));
            })
        .toList();
  }

  /** Each figure that the method watched, against the simulations spent. */
  List<Chart> convergence() {
    List<FitHistory.Generation> generations = posterior.history().generations();
    double[] spent =
        generations.stream().mapToDouble(generation -> (double) generation.simulations()).toArray();
    return generations.stream()
        .flatMap(generation -> generation.figures().keySet().stream())
        .distinct()
        .map(
            name -> {
              double[] values =
                  generations.stream()
                      .mapToDouble(
                          generation -> generation.figures().getOrDefault(name, Double.NaN))
                      .toArray();
              boolean log =
                  name.equals("misfit") && Arrays.stream(values).noneMatch(value -> value <= 0);
              return new Chart(name, "")
                  .over("simulations", spent)
                  .with("freeY", log || name.startsWith("log"))
                  .with("logY", log)
                  .line("", Chart.BLUE, values)
                  .points("", Chart.BLUE, values, false);
            })
        .toList();
  }

  /** The draws of each chain, in order. */
  List<Chart> traces(int chains) {
    int length = posterior.particles().size() / chains;
    int[] shown = IntStream.iterate(0, k -> k < length, k -> k + 1 + length / 200).toArray();
    return IntStream.range(0, priors.size())
        .mapToObj(
            i -> {
              Chart chart =
                  new Chart(priors.get(i).name(), "value")
                      .over("draw", Arrays.stream(shown).asDoubleStream().toArray())
                      .with("freeY", true);
              IntStream.range(0, chains)
                  .forEach(
                      c ->
                          chart.line(
                              "chain " + (c + 1),
                              c,
                              Arrays.stream(shown)
                                  .mapToDouble(k -> marginals.get(i).values()[c * length + k])
                                  .toArray()));
              return chart;
            })
        .toList();
  }
}
