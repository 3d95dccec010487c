package io.itinera.calibrate.kalman;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.core.Trial;
import io.itinera.calibrate.observation.Target;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The scatter of simulations on the scale that the Kalman methods use.
 *
 * @param precision the inverse of its covariance
 * @param spurious the information that sampling error adds to slopes estimated along with it, as a
 *     share of the ensemble's own precision
 */
record NoiseCovariance(RealMatrix precision, double spurious) {
  /** Counts are compared as log(count + this), which keeps zeros from dominating. */
  private static final double OFFSET = 3;

  /** So that a count that never varies cannot make the covariance singular. */
  private static final double LEAST_VARIANCE = 1e-4;

  /** Observed minus simulated. */
  static double[] gaps(Target target, Trial trial) {
    double[] values = requireNonNull(trial.values());
    return IntStream.range(0, values.length)
        .mapToDouble(j -> StrictMath.log((target.observed(j) + OFFSET) / (values[j] + OFFSET)))
        .toArray();
  }

  /** From a sample covariance with some degrees of freedom. */
  static NoiseCovariance of(RealMatrix covariance, double freedom) {
    int p = covariance.getRowDimension();
    // Correlations are shrunk as far as the sample is too small to estimate them.
    double kept = 1 - Math.min(1, Math.pow(p / freedom, 2) / 2);
    RealMatrix shrunk = covariance.add(covariance.transpose()).scalarMultiply(kept / 2);
    for (int j = 0; j < p; j++) {
      shrunk.setEntry(j, j, Math.max(0, covariance.getEntry(j, j)) + LEAST_VARIANCE);
    }
    RealMatrix inverse = new CholeskyDecomposition(shrunk, 1e-12, 0).getSolver().getInverse();
    double dimensions =
        IntStream.range(0, p)
            .mapToDouble(j -> inverse.getRowVector(j).dotProduct(covariance.getRowVector(j)))
            .sum();
    // The inverse of an estimated covariance is too large (Hartlap, Simon and Schneider 2007).
    return new NoiseCovariance(
        inverse.scalarMultiply(Math.max(0, 1 - kept * dimensions / freedom)), dimensions / freedom);
  }
}
