package io.itinera.calibrate.abc;

import io.itinera.calibrate.core.Gaussian;
import io.itinera.calibrate.core.Particle;
import io.itinera.stats.WeightedSample;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Moves each particle by what a linear regression says its distance from the data is worth
 * (Beaumont, Zhang and Balding 2002). There may be more observations than particles, so it is a
 * ridge regression, whose penalty leave-one-out error chooses for each parameter.
 */
final class RegressionAdjustment {
  private RegressionAdjustment() {}

  static List<Particle> apply(List<Particle> sample, Summaries summaries) {
    List<Particle> particles = Particle.scaled(sample, 1);
    int n = particles.size();
    double[] weights = Particle.weights(particles);
    RealMatrix gaps = new Array2DRowRealMatrix(n, summaries.size());
    RealMatrix design = new Array2DRowRealMatrix(n, summaries.size());
    for (int j = 0; j < summaries.size(); j++) {
      int summary = j;
      WeightedSample column =
          new WeightedSample(
              particles.stream()
                  .mapToDouble(particle -> summaries.gap(summary, particle.values()))
                  .toArray(),
              weights);
      double mean = column.mean();
      double sd = column.sd();
      for (int k = 0; k < n && sd > 1e-9; k++) {
        gaps.setEntry(k, j, column.values()[k] / sd);
        design.setEntry(k, j, Math.sqrt(weights[k]) * (column.values()[k] - mean) / sd);
      }
    }
    SingularValueDecomposition svd = new SingularValueDecomposition(design);
    double[] mean = Gaussian.mean(particles);
    double[][] adjusted =
        particles.stream().map(particle -> particle.scores().clone()).toArray(double[][]::new);
    for (int i = 0; i < mean.length; i++) {
      double[] response = new double[n];
      for (int k = 0; k < n; k++) {
        response[k] = Math.sqrt(weights[k]) * (adjusted[k][i] - mean[i]);
      }
      double[] shift = gaps.operate(ridge(svd, response, weights));
      for (int k = 0; k < n; k++) {
        adjusted[k][i] -= shift[k];
      }
    }
    return IntStream.range(0, n).mapToObj(k -> Particle.of(adjusted[k], weights[k])).toList();
  }

  private static double[] ridge(
      SingularValueDecomposition svd, double[] response, double[] weights) {
    double[][] u = svd.getU().getData();
    double[] singular = svd.getSingularValues();
    double[] projected = svd.getU().preMultiply(response);
    double bestPenalty = 0;
    double leastError = Double.POSITIVE_INFINITY;
    // A smaller penalty would let the fit pass through the points, and shrink the posterior to
    // nothing.
    for (double penalty = (double) singular.length / u.length / 10; penalty < 1e5; penalty *= 2) {
      double error = 0;
      for (int k = 0; k < u.length; k++) {
        double fitted = 0;
        double leverage = weights[k];
        for (int j = 0; j < singular.length; j++) {
          double kept = singular[j] * singular[j] / (singular[j] * singular[j] + penalty);
          fitted += u[k][j] * kept * projected[j];
          leverage += u[k][j] * u[k][j] * kept;
        }
        error += Math.pow((response[k] - fitted) / (1 - leverage), 2);
      }
      if (error < leastError) {
        leastError = error;
        bestPenalty = penalty;
      }
    }
    for (int j = 0; j < singular.length; j++) {
      projected[j] *=
          singular[j] == 0 ? 0 : singular[j] / (singular[j] * singular[j] + bestPenalty);
    }
    return svd.getV().operate(projected);
  }
}
