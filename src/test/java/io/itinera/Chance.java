package io.itinera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Assertions on random samples. Each allows 4 standard errors, so with a new seed it would fail on
 * correct code about once in 16,000 times.
 */
public final class Chance {
  public static final double ERRORS = 4;

  /**
   * Multiplies the dearest samples, as in -Deffort=4. Tolerances narrow with the sampling error.
   */
  public static final int EFFORT = Integer.getInteger("effort", 1);

  private Chance() {}

  public static void assertMean(String what, double[] sample, double expected) {
    assertThat(StatUtils.mean(sample))
        .as(what)
        .isCloseTo(expected, within(ERRORS * Math.sqrt(varianceOfMean(sample)) + 1e-9));
  }

  public static void assertVariance(String what, double[] sample, double expected) {
    assertMean(what, squaredDeviations(sample), expected);
  }

  public static void assertShare(String what, long count, long trials, double expected) {
    assertThat((double) count / (double) trials)
        .as(what)
        .isCloseTo(
            expected,
            within(ERRORS * Math.sqrt(expected * (1 - expected) / (double) trials) + 1e-12));
  }

  /**
   * Equal means, and no gap between the distribution functions (Kolmogorov-Smirnov at that level).
   */
  public static void assertSameDistribution(String what, double[] a, double[] b) {
    assertThat(StatUtils.mean(a))
        .as("mean of " + what)
        .isCloseTo(
            StatUtils.mean(b),
            within(ERRORS * Math.sqrt(varianceOfMean(a) + varianceOfMean(b)) + 1e-9));
    double gap =
        Arrays.stream(a)
            .distinct()
            .map(x -> Math.abs(shareUpTo(a, x) - shareUpTo(b, x)))
            .max()
            .orElseThrow();
    assertThat(gap)
        .as("distribution of " + what)
        .isLessThan(2.28 * Math.sqrt(1.0 / a.length + 1.0 / b.length));
  }

  /** Pearson's test, with rare outcomes pooled so that each cell expects at least 10. */
  public static void assertFrequencies(String what, double[] sample, double[] chances) {
    int[] counts = new int[chances.length];
    Arrays.stream(sample).forEach(value -> counts[(int) value]++);
    double statistic = 0;
    int cells = 0;
    double seen = 0;
    double expected = 0;
    double rest = sample.length;
    for (int k = 0; k < chances.length; k++) {
      seen += counts[k];
      expected += chances[k] * sample.length;
      rest -= chances[k] * sample.length;
      if ((expected >= 10 && rest >= 10) || k == chances.length - 1) {
        statistic += (seen - expected) * (seen - expected) / expected;
        cells++;
        seen = 0;
        expected = 0;
      }
    }
    assertThat(statistic)
        .as(what)
        .isLessThan(
            new ChiSquaredDistribution(cells - 1).inverseCumulativeProbability(1 - 1 / 16_000.0));
  }

  private static double shareUpTo(double[] sample, double x) {
    return (double) Arrays.stream(sample).filter(value -> value <= x).count() / sample.length;
  }

  private static double[] squaredDeviations(double[] sample) {
    double mean = StatUtils.mean(sample);
    return Arrays.stream(sample).map(value -> (value - mean) * (value - mean)).toArray();
  }

  private static double varianceOfMean(double[] sample) {
    return StatUtils.variance(sample) / sample.length;
  }
}
