package io.itinera.engine.random;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Binomial draws with no set-up. Commons RNG's sampler builds a table, and stops at 65,535 trials.
 */
final class Binomial {
  private static final double SMALL_MEAN = 10;

  private Binomial() {}

  static int sample(UniformRandomProvider random, int n, double p) {
    if (n == 0 || p <= 0) {
      return 0;
    }
    if (p > 0.5) {
      return n - sample(random, n, 1 - p);
    }
    return n * p < SMALL_MEAN ? byInversion(random, n, p) : byRejection(random, n, p);
  }

  private static int byInversion(UniformRandomProvider random, int n, double p) {
    double left = random.nextDouble();
    // P(0) is at least 1 - np, which spares most draws the power.
    if (left < 1 - n * p) {
      return 0;
    }
    double odds = p / (1 - p);
    double mass = StrictMath.exp(n * StrictMath.log1p(-p));
    int k = 0;
    while (left >= mass && k < n && mass > 0) {
      left -= mass;
      mass *= odds * (n - k) / (k + 1);
      k++;
    }
    return k;
  }

  /** Transformed rejection with a squeeze: Hörmann's BTRS, J. Stat. Comput. Simul. 46 (1993). */
  private static int byRejection(UniformRandomProvider random, int n, double p) {
    double sd = Math.sqrt(n * p * (1 - p));
    double b = 1.15 + 2.53 * sd;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double mode = Math.floor((n + 1.0) * p);
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double edge = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / edge + b) * u + n * p + 0.5);
      if (k < 0 || k > n) {
        continue;
      }
      if (edge >= 0.07 && v <= 0.92 - 4.2 / b) {
        return (int) k;
      }
      double height = v * (2.83 + 5.1 / b) * sd / (a / (edge * edge) + b);
      double logRatioToMode =
          Gamma.logGamma(mode + 1)
              + Gamma.logGamma(n - mode + 1)
              - Gamma.logGamma(k + 1)
              - Gamma.logGamma(n - k + 1)
              + (k - mode) * StrictMath.log(p / (1 - p));
      if (StrictMath.log(height) <= logRatioToMode) {
        return (int) k;
      }
    }
  }
}
