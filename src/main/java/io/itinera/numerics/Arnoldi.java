package io.itinera.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The dominant eigenvalue of a non-negative matrix, by Arnoldi's method. Many regions have nearly
 * the same growth, and power iteration takes many times as many products to tell them apart.
 */
final class Arnoldi {
  private static final int FIRST_CHECK = 12;
  private static final int CHECK_EVERY = 4;
  private static final int MOST_STEPS = 100;
  private static final double TOLERANCE = 1e-4;

  private Arnoldi() {}

  /** NaN if it cannot be found this way. */
  static double radius(int size, UnaryOperator<double[]> matrix) {
    List<double[]> basis = new ArrayList<>();
    double[] next = new double[size];
    Arrays.fill(next, 1);
    RealMatrix hessenberg = new Array2DRowRealMatrix(MOST_STEPS + 1, MOST_STEPS);
    double radius = Double.NaN;
    for (int steps = 1; ; steps++) {
      basis.add(MathArrays.scale(1 / Math.sqrt(StatUtils.sumSq(next)), next));
      next = matrix.apply(basis.get(steps - 1));
      double length = Math.sqrt(StatUtils.sumSq(next));
      if (!Double.isFinite(length)) {
        return Double.POSITIVE_INFINITY;
      }
      for (int k = 0; k < steps; k++) {
        hessenberg.setEntry(k, steps - 1, removeAlong(basis.get(k), next));
      }
      hessenberg.setEntry(steps, steps - 1, Math.sqrt(StatUtils.sumSq(next)));
      boolean last =
          steps == Math.min(size, MOST_STEPS)
              || hessenberg.getEntry(steps, steps - 1) <= 1e-10 * length;
      if (last || (steps >= FIRST_CHECK && steps % CHECK_EVERY == 0)) {
        double before = radius;
        try {
          radius =
              StatUtils.max(
                  new EigenDecomposition(hessenberg.getSubMatrix(0, steps - 1, 0, steps - 1))
                      .getRealEigenvalues());
        } catch (MathIllegalStateException | MathArithmeticException e) {
          radius = Double.NaN;
        }
        if (last || Math.abs(radius - before) < TOLERANCE * radius) {
          return radius;
        }
      }
    }
  }

  private static double removeAlong(double[] unit, double[] vector) {
    double along = 0;
    for (int i = 0; i < unit.length; i++) {
      along += unit[i] * vector[i];
    }
    for (int i = 0; i < unit.length; i++) {
      vector[i] -= along * unit[i];
    }
    return along;
  }
}
