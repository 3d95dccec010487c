package io.itinera.calibrate.prior;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * Gamma and beta values at a standard normal score. Commons Math's inverses take a probability,
 * which is 1 beyond a score of 8, and data can pull a dispersion further than that.
 */
final class TailQuantiles {
  private static final int MOST_STEPS = 200;
  private static final double TOLERANCE = 1e-7;

  /** The normal tail is near the least double here. */
  private static final double MOST_SCORE = 35;

  private TailQuantiles() {}

  /** With rate 1. */
  static double gamma(double z, double shape) {
    double logGamma = Gamma.logGamma(shape);
    // The cube root of a gamma is nearly normal.
    double root = 1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape));
    return StrictMath.exp(
        solve(
            z,
            StrictMath.log(shape) + 3 * StrictMath.log(Math.max(0.1, root)),
            u ->
                z < 0
                    ? Gamma.regularizedGammaP(shape, FastMath.exp(u))
                    : Gamma.regularizedGammaQ(shape, FastMath.exp(u)),
            u -> shape * u - FastMath.exp(u) - logGamma));
  }

  static double beta(double z, double a, double b) {
    double logBeta = Beta.logBeta(a, b);
    return logistic(
        solve(
            z,
            StrictMath.log(a / b) + z * Math.sqrt(1 / (a + 0.5) + 1 / (b + 0.5)),
            u ->
                z < 0
                    ? Beta.regularizedBeta(logistic(u), a, b)
                    : Beta.regularizedBeta(logistic(-u), b, a),
            u -> a * FastMath.log(logistic(u)) + b * FastMath.log(logistic(-u)) - logBeta));
  }

  private static double logistic(double u) {
    return 1 / (1 + FastMath.exp(-u));
  }

  /**
   * Newton's method on the log of the nearer tail. On the log and logit scales that is concave, so
   * the steps close in from one side.
   */
  private static double solve(
      double z, double start, DoubleUnaryOperator tail, DoubleUnaryOperator logDensity) {
    double wanted = FastMath.log(PriorFamily.level(-Math.min(Math.abs(z), MOST_SCORE)));
    double inwards = z < 0 ? 1 : -1;
    double u = start;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double log = FastMath.log(tail.applyAsDouble(u));
      double step = (wanted - log) * FastMath.exp(log - logDensity.applyAsDouble(u));
      // Out where the tail underflows there is no slope to follow.
      step = Double.isNaN(step) ? 0.5 : Math.max(-3, Math.min(3, step));
      u += inwards * step;
      if (Math.abs(step) < TOLERANCE) {
        break;
      }
    }
    return u;
  }
}
