package io.itinera.calibrate.kalman;

import io.itinera.calibrate.prior.Priors;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A member's Gauss-Newton step, (I + H' R^-1 H)^-1 (H' R^-1 gaps - (x - anchor)).
 *
 * <p>The slopes H are means over an ensemble. But a score far out hardly moves a value that lies
 * between two ends, and a member that trusted the mean slope there would push on into the end. That
 * part of the chain rule is known, so each member has its own.
 */
final class KalmanStep implements Serializable {
  private static final long serialVersionUID = 1;

  private final Priors priors;
  private final RealMatrix weighted;
  private final RealMatrix information;
  private final double[] meanStretches;

  /** Takes the slopes by score and observation, and scores like those they were measured at. */
  KalmanStep(Priors priors, double[][] slopes, List<double[]> measuredAt, double[] precisions) {
    this.priors = priors;
    RealMatrix matrix = MatrixUtils.createRealMatrix(slopes);
    weighted = matrix.multiply(MatrixUtils.createRealDiagonalMatrix(precisions));
    information = weighted.multiply(matrix.transpose());
    RealVector sum = new ArrayRealVector(priors.size());
    for (double[] scores : measuredAt) {
      sum = sum.add(new ArrayRealVector(priors.stretches(scores)));
    }
    meanStretches = sum.mapDivide(measuredAt.size()).toArray();
  }

  RealVector from(double[] scores, double[] gaps, RealVector fromAnchor) {
    double[] scales = priors.stretches(scores);
    for (int i = 0; i < scales.length; i++) {
      scales[i] = meanStretches[i] > 0 ? scales[i] / meanStretches[i] : 1;
    }
    RealMatrix curvature = MatrixUtils.createRealIdentityMatrix(scales.length);
    for (int i = 0; i < scales.length; i++) {
      for (int j = 0; j < scales.length; j++) {
        curvature.addToEntry(i, j, scales[i] * information.getEntry(i, j) * scales[j]);
      }
    }
    RealVector pull =
        weighted.operate(new ArrayRealVector(gaps)).ebeMultiply(new ArrayRealVector(scales));
    return new LUDecomposition(curvature, 0).getSolver().solve(pull.subtract(fromAnchor));
  }
}
