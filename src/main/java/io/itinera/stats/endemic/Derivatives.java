package io.itinera.stats.endemic;

import io.itinera.numerics.CountLikelihood;
import io.itinera.stats.regression.Panel;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The log-likelihood at a point, its gradient and its information. They are summed region by
 * region, since a random intercept's derivatives are those of its component's intercept in that
 * region.
 */
final class Derivatives {
  final double logLikelihood;

  /** By region, for the fixed parameters. Only the lower triangles are filled. */
  final double[][] gradients;

  final double[][][] informations;

  private final Predictor predictor;
  private final Predictor.At at;
  private final Layout layout;
  private final boolean observed;
  private final double[] factors;
  private final double[] slopes;

  /** Without {@code observed} it is the expected information, which is never indefinite. */
  Derivatives(Predictor predictor, CountLikelihood counts, double[] theta, boolean observed) {
    this.predictor = predictor;
    this.observed = observed;
    at = predictor.at(theta);
    layout = predictor.layout;
    gradients = new double[layout.regions][layout.fixed];
    informations = new double[layout.regions][layout.fixed][layout.fixed];
    factors = new double[layout.intercepts.length];
    slopes = new double[layout.fixed];
    double[] rest = counts.rest(at.dispersion);
    double sum = rest[0];
    for (int region = 0; region < layout.regions; region++) {
      sum += addRegion(region);
    }
    logLikelihood = sum;
    int d = layout.dispersion;
    if (d >= 0) {
      gradients[0][d] += rest[1];
      informations[0][d][d] -= rest[2];
      if (!observed) {
        // The dispersion is orthogonal to the mean, and only needs a curvature of the right sign.
        double curvature = Arrays.stream(informations).mapToDouble(one -> one[d][d]).sum();
        informations[0][d][d] += Math.abs(curvature) - curvature;
      }
    }
  }

  private double addRegion(int region) {
    Panel panel = predictor.panel;
    double sum = 0;
    for (int period = panel.periods().first(); period < panel.periods().end(); period++) {
      if (panel.isUsable(period, region)) {
        sum += add(panel.counts()[period][region], period, region);
      }
    }
    return sum;
  }

  private double add(double count, int period, int region) {
    double mean = differentiateMean(period, region);
    if (mean == 0) {
      return count == 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
    double phi = at.dispersion;
    double inflation = 1 + phi * mean;
    double slope = CountLikelihood.slope(count, mean, phi);
    double curvature =
        observed
            ? count / (mean * mean) - (count * phi + 1) * phi / (inflation * inflation)
            : 1 / (mean * inflation);
    double[] gradient = gradients[region];
    double[][] information = informations[region];
    for (int a = 0; a < slopes.length; a++) {
      gradient[a] += slope * slopes[a];
      double scaled = curvature * slopes[a];
      double[] row = information[a];
      for (int b = 0; b <= a; b++) {
        row[b] += scaled * slopes[b];
      }
    }
    if (observed) {
      subtractBend(information, slope, period, region);
    }
    int d = layout.dispersion;
    if (d < 0) {
      return CountLikelihood.kernel(count, mean, 0);
    }
    double log = FastMath.log1p(phi * mean);
    double cross = phi * (count - mean) / (inflation * inflation);
    gradient[d] += log / phi - (count * phi + 1) * mean / inflation;
    information[d][d] += log / phi - mean / inflation + cross * mean;
    for (int b = 0; observed && b < d; b++) {
      information[d][b] += cross * slopes[b];
    }
    return (count > 0 ? count * FastMath.log(mean) : 0) - (count + 1 / phi) * log;
  }

  /** Fills in the factors and the mean's slopes, and returns the mean. */
  private double differentiateMean(int period, int region) {
    double mean = 0;
    for (int c = 0; c < factors.length; c++) {
      factors[c] = at.factor(c, period, region);
      double part = factors[c] * at.source(c, period, region, 0, 0);
      int index = layout.intercepts[c];
      slopes[index] = part;
      for (double[][] term : predictor.terms[c]) {
        slopes[++index] = part * term[period][region];
      }
      mean += part;
    }
    if (layout.lag >= 0) {
      slopes[layout.lag] = derivative(period, region, 1, 0);
    }
    if (layout.power >= 0) {
      slopes[layout.power] = derivative(period, region, 0, 1);
    }
    return mean;
  }

  private double derivative(int period, int region, int byLag, int byPower) {
    double sum = 0;
    for (int c = 0; c < factors.length; c++) {
      sum += factors[c] * at.source(c, period, region, byLag, byPower);
    }
    return sum;
  }

  /** The part of the information that comes from the mean's second derivatives. */
  private void subtractBend(double[][] information, double slope, int period, int region) {
    int lag = layout.lag;
    int power = layout.power;
    for (int c = 0; c < factors.length; c++) {
      int first = layout.intercepts[c];
      double[][][] terms = predictor.terms[c];
      double byLag = lag < 0 ? 0 : factors[c] * at.source(c, period, region, 1, 0);
      double byPower = power < 0 ? 0 : factors[c] * at.source(c, period, region, 0, 1);
      for (int a = 0; a <= terms.length; a++) {
        double scaled = a == 0 ? slope : slope * terms[a - 1][period][region];
        for (int b = 0; b <= a; b++) {
          information[first + a][first + b] -= scaled * slopes[first + b];
        }
        if (lag >= 0) {
          information[lag][first + a] -= scaled * byLag;
        }
        if (power >= 0) {
          information[power][first + a] -= scaled * byPower;
        }
      }
    }
    if (lag >= 0) {
      information[lag][lag] -= slope * derivative(period, region, 2, 0);
    }
    if (power >= 0) {
      information[power][power] -= slope * derivative(period, region, 0, 2);
    }
    if (lag >= 0 && power >= 0) {
      information[power][lag] -= slope * derivative(period, region, 1, 1);
    }
  }
}
