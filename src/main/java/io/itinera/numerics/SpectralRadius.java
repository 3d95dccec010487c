package io.itinera.numerics;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/** The dominant eigenvalue of non-negative matrices that are known by what they do to a vector. */
public final class SpectralRadius {
  /** Up to this size the matrix is built and squared, which no near tie of eigenvalues slows. */
  private static final int MOST_DENSE = 16;

  private static final int SQUARINGS = 40;

  private SpectralRadius() {}

  public static double of(int size, UnaryOperator<double[]> matrix) {
    double radius = size <= MOST_DENSE ? Double.NaN : Arnoldi.radius(size, matrix);
    return Double.isNaN(radius) ? exactly(size, matrix) : radius;
  }

  /** Gelfand's formula: the radius is the limit of the k-th root of the norm of the k-th power. */
  public static double exactly(int size, UnaryOperator<double[]> matrix) {
    double[][] columns = new double[size][];
    Arrays.setAll(
        columns,
        j -> matrix.apply(IntStream.range(0, size).mapToDouble(i -> i == j ? 1 : 0).toArray()));
    if (size == 1) {
      return columns[0][0];
    }
    Array2DRowRealMatrix power = new Array2DRowRealMatrix(columns, false);
    double logRadius = 0;
    for (int k = 0; k < SQUARINGS; k++) {
      double norm = Arrays.stream(power.getDataRef()).mapToDouble(StatUtils::sum).sum();
      if (norm == 0 || !Double.isFinite(norm)) {
        return norm;
      }
      logRadius += Math.scalb(StrictMath.log(norm), -k);
      for (double[] row : power.getDataRef()) {
        Arrays.setAll(row, i -> row[i] / norm);
      }
      power = power.multiply(power);
    }
    return StrictMath.exp(logRadius);
  }
}
