package io.itinera.stats;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Values with weights that sum to 1. */
public record WeightedSample(double[] values, double[] weights) {
  public static WeightedSample even(double[] values) {
    double[] weights = new double[values.length];
    Arrays.fill(weights, 1.0 / values.length);
    return new WeightedSample(values, weights);
  }

  /** Indexes with equal chances, by systematic resampling. The weights need not sum to 1. */
  public static int[] resample(double[] weights, int count, long seed) {
    double offset =
        new KeyedRandom().seek(Keys.replicate(seed, 0), Purpose.RESAMPLING, 0).nextDouble();
    double total = Arrays.stream(weights).sum();
    int[] chosen = new int[count];
    double cumulative = weights[0];
    int k = 0;
    for (int i = 0; i < count; i++) {
      while (cumulative <= total * (i + offset) / count && k < weights.length - 1) {
        cumulative += weights[++k];
      }
      chosen[i] = k;
    }
    return chosen;
  }

  public double mean() {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * values[i];
    }
    return sum;
  }

  public double sd() {
    return Math.sqrt(covariance(this));
  }

  /** With another sample of the same weights. */
  public double covariance(WeightedSample other) {
    double mean = mean();
    double otherMean = other.mean();
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * (values[i] - mean) * (other.values[i] - otherMean);
    }
    return sum;
  }

  /** Each value stands at the middle of its weight, with straight lines between. */
  public double quantile(double level) {
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double position = weights[order[0]] / 2;
    for (int k = 1; k < order.length && level > position; k++) {
      double step = (weights[order[k - 1]] + weights[order[k]]) / 2;
      double below = values[order[k - 1]];
      if (level <= position + step) {
        return below == values[order[k]]
            ? below
            : below + (level - position) / step * (values[order[k]] - below);
      }
      position += step;
    }
    return values[order[level <= position ? 0 : order.length - 1]];
  }

  public Summary summary() {
    return new Summary(
        mean(), quantile(0.025), quantile(0.25), quantile(0.5), quantile(0.75), quantile(0.975));
  }
}
