package io.itinera.numerics;

import java.util.stream.IntStream;

/**
 * The factor L of a small symmetric matrix L L'. Commons Math's throws where this reports, and
 * judges every pivot by one absolute threshold.
 */
public final class Cholesky {
  /** A pivot below this share of its diagonal entry is rounding. */
  private static final double SINGULAR = 1e-11;

  private final double[][] lower;
  private int failedAt = -1;

  /** Reads the lower triangle. */
  public Cholesky(double[][] matrix) {
    lower = new double[matrix.length][matrix.length];
    for (int i = 0; i < lower.length && failedAt < 0; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = matrix[i][j];
        for (int k = 0; k < j; k++) {
          sum -= lower[i][k] * lower[j][k];
        }
        lower[i][j] = j < i ? sum / lower[j][j] : Math.sqrt(sum);
        if (j == i && !(sum > SINGULAR * Math.abs(matrix[i][i]))) {
          failedAt = i;
        }
      }
    }
  }

  /** The first row at which the matrix is not positive definite, or -1. */
  public int failedAt() {
    return failedAt;
  }

  /** Callers must not change the array. */
  public double[][] lower() {
    return lower;
  }

  public double[] solve(double[] right) {
    double[] x = right.clone();
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= lower[i][k] * x[k];
      }
      x[i] /= lower[i][i];
    }
    return solveTransposed(x);
  }

  /**
   * Solves L' x = right, which turns standard normals into draws with the inverse as covariance.
   */
  public double[] solveTransposed(double[] right) {
    double[] x = right.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < x.length; k++) {
        x[i] -= lower[k][i] * x[k];
      }
      x[i] /= lower[i][i];
    }
    return x;
  }

  public double[][] inverse() {
    return IntStream.range(0, lower.length)
        .mapToObj(row -> solve(unit(lower.length, row)))
        .toArray(double[][]::new);
  }

  public static double[] unit(int size, int axis) {
    double[] unit = new double[size];
    unit[axis] = 1;
    return unit;
  }
}
