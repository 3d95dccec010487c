package io.itinera.numerics;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * The negative binomial likelihood of some counts, with variance mean (1 + dispersion mean). It is
 * Poisson at dispersion 0. FastMath gives the same bits on every machine.
 */
public final class CountLikelihood {
  /** The largest count, since the work grows with it. */
  public static final int MOST = 20_000_000;

  private static final int SMALL = 40;

  /** For each k, how many counts exceed it. */
  private final int[] above;

  private final double logFactorials;

  public CountLikelihood(double[] counts) {
    above = new int[(int) Arrays.stream(counts).max().orElse(0) + 1];
    for (double count : counts) {
      if (count > 0) {
        above[(int) count - 1]++;
      }
    }
    double sum = 0;
    for (int k = above.length - 2; k >= 0; k--) {
      above[k] += above[k + 1];
      sum += above[k] * FastMath.log(k + 1.0);
    }
    logFactorials = sum;
  }

  /** The part of one count's log-probability that depends on its mean. */
  public static double kernel(double count, double mean, double dispersion) {
    return (count > 0 ? count * FastMath.log(mean) : 0)
        - (dispersion > 0 ? (count + 1 / dispersion) * FastMath.log1p(dispersion * mean) : mean);
  }

  /** The derivative of the kernel by the mean. */
  public static double slope(double count, double mean, double dispersion) {
    return (count > 0 ? count / mean - 1 : -1) / (1 + dispersion * mean);
  }

  /**
   * The rest of the log-likelihood, and its first two derivatives by the log of the dispersion. As
   * a sum of log(1 + k dispersion) it keeps its digits near 0, where gamma functions would cancel.
   */
  public double[] rest(double dispersion) {
    double[] rest = {-logFactorials, 0, 0};
    for (int k = 1; dispersion > 0 && k < above.length; k++) {
      double x = k * dispersion;
      rest[0] += above[k] * FastMath.log1p(x);
      rest[1] += above[k] * x / (1 + x);
      rest[2] += above[k] * x / ((1 + x) * (1 + x));
    }
    return rest;
  }

  public static double logProbability(double count, double mean, double dispersion) {
    // Most counts are small, and their product is much quicker than three gamma functions.
    if (count < SMALL && count == (int) count && dispersion < 1e6) {
      double ways = 1;
      for (int k = 1; k < count; k++) {
        ways *= (1 + k * dispersion) / (k + 1);
      }
      return kernel(count, mean, dispersion) + (count < 2 ? 0 : FastMath.log(ways));
    }
    double size = 1 / dispersion;
    double rising =
        dispersion < 1e-7
            ? dispersion * count * (count - 1) / 2
            : Gamma.logGamma(count + size) - Gamma.logGamma(size) - count * FastMath.log(size);
    return kernel(count, mean, dispersion) + rising - Gamma.logGamma(count + 1);
  }

  /** The least counts whose distribution function reaches some ascending levels below 0.999. */
  public static double[] quantiles(double mean, double dispersion, double... levels) {
    double[] quantiles = new double[levels.length];
    double logMass = kernel(0, mean, dispersion);
    double cumulative = FastMath.exp(logMass);
    int count = 0;
    for (int i = 0; i < levels.length; i++) {
      while (cumulative < levels[i] && count < MOST) {
        logMass +=
            FastMath.log(mean * (1 + count * dispersion) / ((count + 1) * (1 + dispersion * mean)));
        cumulative += FastMath.exp(logMass);
        count++;
      }
      quantiles[i] = count;
    }
    return quantiles;
  }
}
