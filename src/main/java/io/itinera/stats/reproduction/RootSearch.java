package io.itinera.stats.reproduction;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * Finds the R that equals a radius which falls as R rises, by the secant method on log R. Each
 * search starts from the one before, since one day's number is near the next one's.
 */
final class RootSearch {
  /** A radius is taken to be at least this. */
  static final double LEAST = 1e-6;

  private static final int MOST_TRIALS = 60;
  private static final double TOLERANCE = 1e-7;

  /** The secant's step from a gap this small errs by far less. */
  private static final double NEAR = 1e-4;

  private double root;

  /** How fast the gap falls, which is about the generations that a chain spends in one group. */
  private double slope = 2;

  double solve(DoubleUnaryOperator radius) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double last = root;
    double lastGap = 0;
    for (int count = 0; count < MOST_TRIALS && high - low > TOLERANCE; count++) {
      double own = radius.applyAsDouble(FastMath.exp(root));
      double gap = FastMath.log(Math.max(LEAST, Math.min(Double.MAX_VALUE, own))) - root;
      // The root lies between any R and its radius.
      low = gap > 0 ? root : Math.max(low, root + gap);
      high = gap > 0 ? Math.min(high, root + gap) : root;
      double latest = count == 0 ? slope : (lastGap - gap) / (root - last);
      slope = Math.max(1, Math.min(1000, latest));
      last = root;
      lastGap = gap;
      root += gap / slope;
      if (!(root >= low && root <= high)) {
        root = (low + high) / 2;
      } else if (count > 0 && Math.abs(gap) < NEAR) {
        break;
      }
    }
    return orZero(FastMath.exp(root));
  }

  /** A number that only the floor on the radius keeps above 0 is 0. */
  static double orZero(double number) {
    return number < 10 * LEAST ? 0 : number;
  }
}
