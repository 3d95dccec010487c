package io.itinera.calibrate.prior;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** The distributions that a prior may have. */
public enum PriorFamily {
  UNIFORM("uniform", "low, high", "low is below high"),
  LOG_UNIFORM("log-uniform", "low, high", "low is above 0 and below high"),
  NORMAL("normal", "mean, sd", "sd is above 0"),
  HALF_NORMAL("half-normal", "sd", "sd is above 0"),
  LOG_NORMAL("log-normal", "meanlog, sdlog", "sdlog is above 0"),
  GAMMA("gamma", "shape, rate", "both are above 0"),
  BETA("beta", "a, b", "both are above 0");

  private final String label;
  private final String arguments;
  private final String condition;

  PriorFamily(String label, String arguments, String condition) {
    this.label = label;
    this.arguments = arguments;
    this.condition = condition;
  }

  public String label() {
    return label;
  }

  /** How to write one, for a message. */
  public String usage() {
    return label + "(" + arguments + "), where " + condition;
  }

  public boolean accepts(double[] a) {
    if (a.length != (this == HALF_NORMAL ? 1 : 2) || !Arrays.stream(a).allMatch(Double::isFinite)) {
      return false;
    }
    return switch (this) {
      case UNIFORM -> a[0] < a[1];
      case LOG_UNIFORM -> a[0] > 0 && a[0] < a[1];
      case NORMAL, LOG_NORMAL -> a[1] > 0;
      case HALF_NORMAL -> a[0] > 0;
      case GAMMA, BETA -> a[0] > 0 && a[1] > 0;
    };
  }

  /** Whether the user chose two ends that the posterior cannot pass. */
  public boolean isBounded() {
    return this == UNIFORM || this == LOG_UNIFORM;
  }

  /** The value at the same quantile as a standard normal score. */
  public double fromScore(double z, double[] a) {
    return switch (this) {
      case UNIFORM -> a[0] + (a[1] - a[0]) * level(z);
      case LOG_UNIFORM -> a[0] * StrictMath.pow(a[1] / a[0], level(z));
      case NORMAL -> a[0] + a[1] * z;
      case HALF_NORMAL -> a[0] * score(0.5 + level(z) / 2);
      case LOG_NORMAL -> StrictMath.exp(a[0] + a[1] * z);
      case GAMMA -> TailQuantiles.gamma(z, a[0]) / a[1];
      case BETA -> TailQuantiles.beta(z, a[0], a[1]);
    };
  }

  /** The derivative of {@link #fromScore} by the score, given the value x there. */
  public double slope(double z, double[] a, double x) {
    double logNormal = -z * z / 2 - FastMath.log(2 * Math.PI) / 2;
    return switch (this) {
      case UNIFORM -> (a[1] - a[0]) * FastMath.exp(logNormal);
      case LOG_UNIFORM -> x * FastMath.log(a[1] / a[0]) * FastMath.exp(logNormal);
      case NORMAL -> a[1];
      case HALF_NORMAL -> a[0] / 2 * FastMath.exp((x * x / (a[0] * a[0]) - z * z) / 2);
      case LOG_NORMAL -> x * a[1];
      case GAMMA ->
          x
              * FastMath.exp(
                  logNormal + Gamma.logGamma(a[0]) + x * a[1] - a[0] * FastMath.log(x * a[1]));
      case BETA ->
          FastMath.exp(
              logNormal
                  + Beta.logBeta(a[0], a[1])
                  - (a[0] - 1) * FastMath.log(x)
                  - (a[1] - 1) * FastMath.log1p(-x));
    };
  }

  /**
   * In proportion to how fast a value between two ends moves with its score, on the prior's own
   * axis. It vanishes towards either end. It is 1 for a family with an open end.
   */
  public double stretch(double z, double[] a) {
    return switch (this) {
      case UNIFORM, LOG_UNIFORM -> StrictMath.exp(-z * z / 2);
      case BETA -> fromScore(z + 0.05, a) - fromScore(z - 0.05, a);
      case NORMAL, HALF_NORMAL, LOG_NORMAL, GAMMA -> 1;
    };
  }

  /** The standard normal distribution function. */
  public static double level(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  /** The inverse of {@link #level}, kept finite. */
  public static double score(double level) {
    return Math.sqrt(2) * Erf.erfInv(2 * inside(level) - 1);
  }

  private static double inside(double level) {
    return Math.max(1e-15, Math.min(1 - 1e-15, level));
  }
}
