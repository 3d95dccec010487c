package io.itinera.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The mean and quantiles that every output table gives. */
public record Summary(double mean, double q025, double q25, double q50, double q75, double q975) {
  /** Of equally weighted values. */
  public static Summary of(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return new Summary(
        sum / values.length,
        quantile(sorted, 0.025),
        quantile(sorted, 0.25),
        quantile(sorted, 0.5),
        quantile(sorted, 0.75),
        quantile(sorted, 0.975));
  }

  /** Of each position, across rows of one length. */
  public static List<Summary> ofColumns(List<double[]> rows) {
    return IntStream.range(0, rows.get(0).length)
        .mapToObj(i -> of(rows.stream().mapToDouble(row -> row[i]).toArray()))
        .toList();
  }

  /** Interpolates between order statistics, as R and NumPy do by default. */
  public static double quantile(double[] sorted, double level) {
    double position = level * (sorted.length - 1);
    int below = (int) position;
    double fraction = position - below;
    return fraction == 0 || sorted[below] == sorted[below + 1]
        ? sorted[below]
        : sorted[below] + fraction * (sorted[below + 1] - sorted[below]);
  }
}
