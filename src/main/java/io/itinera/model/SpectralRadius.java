package io.itinera.model;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;

/** The dominant eigenvalue of non-negative matrices that are known by what they do to a vector. */
public final class SpectralRadius {
  /** Up to this size the matrix is built and squared, which no near tie of eigenvalues slows. */
  public static final int MOST_DENSE = 16;

  private static final int SQUARINGS = 40;
  private static final int MOST_ITERATIONS = 2000;
  private static final double TOLERANCE = 1e-7;

  private final int size;

  public SpectralRadius(int size) {
    this.size = size;
  }

  public double of(UnaryOperator<double[]> matrix) {
    return size <= MOST_DENSE ? exactly(matrix) : byIteration(matrix);
  }

  /** Gelfand's formula: the radius is the limit of the k-th root of the norm of the k-th power. */
  double exactly(UnaryOperator<double[]> matrix) {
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
      double norm = Arrays.stream(power.getDataRef()).mapToDouble(SpectralRadius::sum).sum();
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

  private double byIteration(UnaryOperator<double[]> matrix) {
    double[] x = new double[size];
    Arrays.fill(x, 1e-3 / size);
    double radius = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] image = matrix.apply(x);
      double total = sum(image);
      if (total == 0 || !Double.isFinite(total)) {
        return total;
      }
      double before = sum(x);
      radius = total / before;
      double change = 0;
      for (int i = 0; i < x.length; i++) {
        change += Math.abs(image[i] / total - x[i] / before);
        // Keeping some of the old vector stops a periodic matrix from cycling.
        x[i] = 0.9 * image[i] / total + 0.1 * x[i] / before;
      }
      if (change * change < TOLERANCE / 10) {
        break;
      }
    }
    return radius;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
