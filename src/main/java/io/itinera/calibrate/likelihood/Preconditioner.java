package io.itinera.calibrate.likelihood;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;

/**
 * The mass matrix of HMC: coordinates in which a covariance is the identity, so that one step size
 * suits every direction.
 */
final class Preconditioner {
  /** Of a forward difference. Its error costs acceptances, and leaves the posterior exact. */
  private static final double NUDGE = 1e-4;

  /** Its columns are the axes. */
  private final RealMatrix axes;

  private final RealMatrix inverse;

  Preconditioner(double[][] covariance) {
    axes = power(MatrixUtils.createRealMatrix(covariance), 0.5);
    inverse = power(axes, -1);
  }

  double[] inside(double[] scores) {
    return inverse.operate(scores);
  }

  double[] slopesInside(double[] slopes) {
    return axes.operate(slopes);
  }

  double[] slopesOutside(double[] slopes) {
    return inverse.operate(slopes);
  }

  double[] moved(double[] scores, double length, double[] direction) {
    return MathArrays.ebeAdd(scores, MathArrays.scale(length, axes.operate(direction)));
  }

  /** The slopes along the axes. It takes one evaluation for each. */
  double[] gradient(ToDoubleFunction<double[]> height, Objective.Point at) {
    double[] slopes = new double[at.position().length];
    Arrays.setAll(
        slopes,
        axis -> {
          double there =
              height.applyAsDouble(
                  MathArrays.ebeAdd(at.position(), MathArrays.scale(NUDGE, axes.getColumn(axis))));
          return there <= Objective.IMPOSSIBLE ? 0 : (there - at.height()) / NUDGE;
        });
    return slopes;
  }

  /** A covariance in these coordinates, as one of the scores. */
  double[][] outside(RealMatrix covariance) {
    return axes.multiply(covariance).multiply(axes).getData();
  }

  /** Of a matrix that is symmetric and positive definite but for rounding. */
  static RealMatrix power(RealMatrix matrix, double exponent) {
    SingularValueDecomposition svd = new SingularValueDecomposition(matrix);
    double[] values = svd.getSingularValues();
    return svd.getU()
        .multiply(
            MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(values)
                    .map(value -> StrictMath.pow(Math.max(value, 1e-14 * values[0]), exponent))
                    .toArray()))
        .multiply(svd.getUT());
  }
}
