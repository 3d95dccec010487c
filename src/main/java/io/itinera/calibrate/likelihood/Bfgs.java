package io.itinera.calibrate.likelihood;

import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/** Maximises a smooth log posterior by BFGS, which also estimates the covariance at the mode. */
final class Bfgs {
  /** A point, and the inverse of the curvature round it. */
  record Top(Objective.Point at, double[][] covariance) {}

  private static final int MOST_HALVINGS = 30;
  private static final double LEAST_GAIN = 1e-3;

  /** In the priors' standard deviations. */
  private static final double LONGEST_STEP = 1;

  private Bfgs() {}

  /** {@code affordable} says whether so many more evaluations may be made. */
  static Top from(
      Objective.Point start,
      ToDoubleFunction<double[]> height,
      Function<Objective.Point, double[]> slopes,
      IntPredicate affordable) {
    int size = start.position().length;
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
    Function<Objective.Point, RealVector> gradient = slopes.andThen(ArrayRealVector::new);
    RealMatrix covariance = identity;
    Objective.Point at = start;
    RealVector slope = gradient.apply(at);
    while (affordable.test(size + MOST_HALVINGS)) {
      RealVector step = covariance.operate(slope);
      Objective.Point next =
          step.dotProduct(slope) > LEAST_GAIN
              ? along(at, step.mapMultiply(Math.min(1, LONGEST_STEP / step.getNorm())), height)
              : at;
      if (next.height() <= at.height()) {
        break;
      }
      RealVector there = gradient.apply(next);
      RealVector moved =
          new ArrayRealVector(MathArrays.ebeSubtract(next.position(), at.position()));
      RealVector fall = slope.subtract(there);
      double curvature = moved.dotProduct(fall);
      if (curvature > 0) {
        RealMatrix projection =
            identity.subtract(moved.outerProduct(fall).scalarMultiply(1 / curvature));
        covariance =
            projection
                .multiply(covariance)
                .multiply(projection.transpose())
                .add(moved.outerProduct(moved).scalarMultiply(1 / curvature));
      }
      at = next;
      slope = there;
    }
    return new Top(at, covariance.getData());
  }

  /** Halves a step until it gains. */
  private static Objective.Point along(
      Objective.Point from, RealVector step, ToDoubleFunction<double[]> height) {
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double[] position =
          MathArrays.ebeAdd(
              from.position(), step.mapMultiply(Math.scalb(1.0, -halvings)).toArray());
      double there = height.applyAsDouble(position);
      if (there > from.height()) {
        return new Objective.Point(position, there);
      }
    }
    return from;
  }
}
