package io.itinera.stats.travelrisk;

import io.itinera.numerics.CountLikelihood;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** One region's log posterior, given the shared numbers. Its mean is linear in the coefficients. */
final class Conditional {
  final int terms;

  private final double[] counts;

  /** By term and count, so that the inner loops run along an array. */
  private final double[][] sources;

  private final double[] precisions;
  private final double dispersion;
  private final double[] work;

  Conditional(Zone zone, Point point, double[] testing, double[] precisions) {
    this.precisions = precisions;
    terms = precisions.length;
    counts = zone.counts();
    dispersion = point.dispersion();
    work = new double[counts.length];
    sources = new double[terms][counts.length];
    for (int row = 0; row < counts.length; row++) {
      for (int term = 0; term < terms; term++) {
        sources[term][row] = testing[zone.periods()[row]] * zone.source(row, term, point.rho());
      }
    }
  }

  private double[] means(double[] coefficients) {
    Arrays.fill(work, 0);
    for (int term = 0; term < terms; term++) {
      double coefficient = coefficients[term];
      double[] source = sources[term];
      for (int row = 0; row < work.length; row++) {
        work[row] += coefficient * source[row];
      }
    }
    return work;
  }

  double logDensity(double[] coefficients) {
    double[] means = means(coefficients);
    double sum = 0;
    for (int row = 0; row < means.length; row++) {
      sum += CountLikelihood.kernel(counts[row], means[row], dispersion);
    }
    for (int term = 0; term < terms; term++) {
      sum -= precisions[term] * coefficients[term] * coefficients[term] / 2;
    }
    return sum;
  }

  void gradient(double[] coefficients, double[] gradient) {
    double[] slopes = means(coefficients);
    for (int row = 0; row < slopes.length; row++) {
      slopes[row] = CountLikelihood.slope(counts[row], slopes[row], dispersion);
    }
    for (int term = 0; term < terms; term++) {
      double sum = -precisions[term] * coefficients[term];
      double[] source = sources[term];
      for (int row = 0; row < slopes.length; row++) {
        sum += source[row] * slopes[row];
      }
      gradient[term] = sum;
    }
  }

  /** The curvature with the priors', positive definite. It is exact for Poisson counts. */
  double[][] information(double[] coefficients) {
    double[] means = means(coefficients);
    double[][] information = new double[terms][terms];
    for (int a = 0; a < terms; a++) {
      for (int b = 0; b < terms; b++) {
        for (int row = 0; row < means.length; row++) {
          information[a][b] +=
              counts[row] == 0
                  ? 0
                  : sources[a][row]
                      * sources[b][row]
                      * counts[row]
                      / (means[row] * means[row] * (1 + dispersion * means[row]));
        }
      }
      information[a][a] = information[a][a] * (1 + 1e-9) + precisions[a];
    }
    return information;
  }

  /** Coefficients at which the terms share the cases equally, within their priors. */
  double[] evenShares() {
    double cases = StatUtils.sum(counts) + 1;
    return IntStream.range(0, terms)
        .mapToDouble(
            term ->
                Math.min(
                    1 / Math.sqrt(precisions[term]), cases / terms / StatUtils.sum(sources[term])))
        .toArray();
  }
}
