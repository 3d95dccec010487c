package io.itinera.stats.endemic;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.stats.regression.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Stochastic simulation of a fitted model, each period's draws feeding the next.
 *
 * @param from the first simulated period; the counts before it are the observed ones
 * @param to one after the last
 * @param arms by name, the first of which has the observed mobility
 */
public record Forecast(int from, int to, int replicates, Map<String, Arm> arms) {
  public static final String OBSERVED = "observed";

  /** A model that grows without bound is held here. */
  private static final double MOST_MEAN = 1e12;

  /**
   * The mobility from the first simulated period on.
   *
   * @param links in place of the model's; empty to keep those
   * @param scale a factor on the trips or, where weights are normalised or come from borders, on
   *     the weights
   */
  public record Arm(List<Weights> links, double scale) {}

  /** By arm: the counts by replicate, simulated period and region, with the sum of all last. */
  public Map<String, List<double[][]>> run(
      EndemicFit fit, long seed, Executor executor, Progress progress) {
    double[][][] factors = new double[fit.model().components().size()][to][];
    for (int c = 0; c < factors.length; c++) {
      for (int period = from; period < to; period++) {
        factors[c][period] = factors(fit, c, period);
      }
    }
    Map<String, List<double[][]>> results = new LinkedHashMap<>();
    arms.forEach(
        (name, arm) -> {
          List<Weights> weights = weights(fit, arm);
          List<double[][]> runs = new ArrayList<>();
          progress.begin(name, replicates);
          executor.run(
              replicates,
              replicate -> simulate(fit, factors, weights, Keys.replicate(seed, replicate + 1)),
              run -> {
                runs.add(run);
                progress.reach(runs.size());
                return true;
              });
          results.put(name, runs);
        });
    return results;
  }

  private static double[] factors(EndemicFit fit, int c, int period) {
    return IntStream.range(0, fit.panel().regions().size())
        .mapToDouble(region -> fit.at.factor(c, period, region))
        .toArray();
  }

  private List<Weights> weights(EndemicFit fit, Arm arm) {
    Coupling coupling = fit.model().coupling();
    if (coupling == null) {
      return List.of();
    }
    List<Weights> observed = coupling.at(fit.power());
    List<Weights> other =
        arm.links().isEmpty()
            ? observed
            : new Coupling(arm.links(), "", fit.power(), false, coupling.normalised())
                .at(fit.power());
    double scale = coupling.factorOnWeights(arm.scale(), fit.power());
    Map<Weights, Weights> scaled = new HashMap<>();
    return IntStream.range(0, to)
        .mapToObj(
            period ->
                period < from
                    ? observed.get(period)
                    : scaled.computeIfAbsent(
                        other.get(period),
                        key -> key.withValues(MathArrays.scale(scale, key.values()))))
        .toList();
  }

  private double[][] simulate(
      EndemicFit fit, double[][][] factors, List<Weights> weights, long key) {
    int regions = fit.panel().regions().size();
    double[] lags = fit.lagWeights();
    double[][] counts = new double[to][];
    double[][] pressure = new double[to][];
    KeyedRandom draws = new KeyedRandom();
    for (int period = from - lags.length; period < to; period++) {
      counts[period] = period < from ? fit.panel().known(period) : new double[regions + 1];
      for (int region = 0; period >= from && region < regions; region++) {
        double mean = 0;
        for (int c = 0; c < factors.length; c++) {
          mean +=
              factors[c][period][region]
                  * switch (fit.model().components().get(c).kind()) {
                    case ENDEMIC -> 1;
                    case WITHIN -> Predictor.lagged(counts, lags, period, region);
                    case BETWEEN -> Predictor.lagged(pressure, lags, period, region);
                  };
        }
        // Each count has its own stream, so the arms share their luck.
        counts[period][region] =
            draws
                .seek(Keys.child(key, region), Purpose.REPORTING, period)
                .negativeBinomial(Math.min(mean, MOST_MEAN), fit.dispersion());
        counts[period][regions] += counts[period][region];
      }
      if (!weights.isEmpty()) {
        pressure[period] = weights.get(period).spread(counts[period]);
      }
    }
    return Arrays.copyOfRange(counts, from, to);
  }
}
