package io.itinera.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Pareto-smoothed importance weights (Vehtari et al. 2024): the largest are replaced by the
 * expected order statistics of a generalised Pareto tail, which trades a little bias for much less
 * variance.
 *
 * @param shape the tail's estimated shape; above {@link #MOST_RELIABLE_SHAPE} the sample is not to
 *     be trusted
 */
public record ParetoSmoothing(double[] weights, double shape) {
  public static final double MOST_RELIABLE_SHAPE = 0.7;

  private static final int LEAST_TAIL = 5;

  /**
   * Weights that are too few, or too alike, to have a tail are left as they are, with shape NaN.
   */
  public static ParetoSmoothing of(double[] raw) {
    int n = raw.length;
    int tail = (int) Math.min(n / 5.0, 3 * Math.sqrt(n));
    if (tail < LEAST_TAIL) {
      return new ParetoSmoothing(raw, Double.NaN);
    }
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> raw[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double threshold = raw[order[n - tail - 1]];
    double[] excess =
        IntStream.range(n - tail, n).mapToDouble(k -> raw[order[k]] / threshold - 1).toArray();
    if (!(excess[(int) (tail / 4.0 + 0.5) - 1] > 1e-9)) {
      return new ParetoSmoothing(raw, Double.NaN);
    }
    double theta = theta(excess);
    double fitted = shape(theta, excess);
    double scale = -fitted / theta;
    // A weak prior, worth ten observations, pulls the shape towards 0.5.
    double shape = (tail * fitted + 5) / (tail + 10);
    double[] smoothed = raw.clone();
    for (int k = 0; k < tail; k++) {
      double quantile =
          scale / shape * StrictMath.expm1(-shape * StrictMath.log1p(-(k + 0.5) / tail));
      smoothed[order[n - tail + k]] = threshold * (1 + Math.min(excess[tail - 1], quantile));
    }
    return new ParetoSmoothing(smoothed, shape);
  }

  /** The posterior mean of -shape / scale over a grid (Zhang and Stephens 2009). */
  private static double theta(double[] x) {
    int points = 30 + (int) Math.sqrt(x.length);
    double quartile = x[(int) (x.length / 4.0 + 0.5) - 1];
    double[] grid =
        IntStream.range(0, points)
            .mapToDouble(
                j -> 1 / x[x.length - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile))
            .toArray();
    double[] logs =
        Arrays.stream(grid)
            .map(
                theta -> {
                  double shape = shape(theta, x);
                  return x.length * (StrictMath.log(-theta / shape) - shape - 1);
                })
            .toArray();
    double most = Arrays.stream(logs).max().orElseThrow();
    return IntStream.range(0, points)
            .mapToDouble(j -> grid[j] * StrictMath.exp(logs[j] - most))
            .sum()
        / Arrays.stream(logs).map(log -> StrictMath.exp(log - most)).sum();
  }

  private static double shape(double theta, double[] x) {
    return Arrays.stream(x).map(value -> StrictMath.log1p(-theta * value)).average().orElseThrow();
  }
}
