package io.itinera.stats;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The share of an output's variance that an input explains alone, and with all its interactions.
 * The intervals are of 95%. What is not known is NaN.
 */
public record Sensitivity(
    double first,
    double firstLow,
    double firstHigh,
    double total,
    double totalLow,
    double totalHigh) {
  private static final int RESAMPLES = 400;

  public static Sensitivity exact(double first, double total) {
    return new Sensitivity(first, Double.NaN, Double.NaN, total, Double.NaN, Double.NaN);
  }

  /** The share of variance that lies between groups of the results. */
  public static double explained(double[] results, IntUnaryOperator groupOf) {
    double mean = StatUtils.mean(results);
    double[] sums = new double[results.length];
    int[] counts = new int[results.length];
    for (int i = 0; i < results.length; i++) {
      sums[groupOf.applyAsInt(i)] += results[i] - mean;
      counts[groupOf.applyAsInt(i)]++;
    }
    double between =
        IntStream.range(0, sums.length)
            .filter(group -> counts[group] > 0)
            .mapToDouble(group -> sums[group] * sums[group] / counts[group])
            .sum();
    return between / results.length / StatUtils.populationVariance(results);
  }

  /**
   * Saltelli's first-order and Jansen's total estimator, from results at A, at B, and at A with the
   * input from B. The bootstrap treats the samples as independent, which overstates a Sobol
   * sequence's error.
   */
  public static Sensitivity sobol(double[] a, double[] b, double[] mixed) {
    double[] estimate = estimate(a, b, mixed, IntStream.range(0, a.length).toArray());
    KeyedRandom draws = new KeyedRandom().seek(0, Purpose.RESAMPLING, 0);
    List<double[]> resampled = new ArrayList<>();
    for (int i = 0; i < RESAMPLES; i++) {
      resampled.add(
          estimate(
              a,
              b,
              mixed,
              IntStream.generate(() -> draws.below(a.length)).limit(a.length).toArray()));
    }
    List<Summary> spread = Summary.ofColumns(resampled);
    return new Sensitivity(
        estimate[0],
        spread.get(0).q025(),
        spread.get(0).q975(),
        estimate[1],
        spread.get(1).q025(),
        spread.get(1).q975());
  }

  private static double[] estimate(double[] a, double[] b, double[] mixed, int[] samples) {
    double mean = 0;
    for (int j : samples) {
      mean += (a[j] + b[j]) / 2 / samples.length;
    }
    double variance = 0;
    double first = 0;
    double total = 0;
    for (int j : samples) {
      variance += ((a[j] - mean) * (a[j] - mean) + (b[j] - mean) * (b[j] - mean)) / 2;
      first += (b[j] - mean) * (mixed[j] - a[j]);
      total += (mixed[j] - a[j]) * (mixed[j] - a[j]) / 2;
    }
    return new double[] {first / variance, total / variance};
  }
}
