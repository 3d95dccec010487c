package io.itinera.stats.endemic;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.numerics.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/**
 * The penalised information, factored. Random intercepts meet only those of their own region, so
 * they are eliminated region by region, and the work is linear in the regions.
 */
final class Information {
  final double[] gradient;

  private final Layout layout;
  private final Cholesky[] blocks;

  /** By region and fixed parameter: how far the random intercepts give way to a change in it. */
  private final double[][][] responses;

  /** Of the fixed parameters, with the random ones eliminated. */
  private final double[][] reduced;

  private final Cholesky factor;

  /** {@code ridge} is the share by which the diagonal is raised. */
  Information(
      Layout layout, Derivatives derivatives, double[] theta, double[] variances, double ridge) {
    this.layout = layout;
    gradient = new double[layout.size()];
    reduced = new double[layout.fixed][layout.fixed];
    blocks = new Cholesky[layout.regions];
    responses = new double[layout.regions][layout.fixed][];
    for (int region = 0; region < layout.regions; region++) {
      double[][] own = derivatives.informations[region];
      for (int a = 0; a < layout.fixed; a++) {
        gradient[a] += derivatives.gradients[region][a];
        for (int b = 0; b <= a; b++) {
          reduced[a][b] += own[a][b];
        }
      }
      double[][] block = new double[variances.length][];
      for (int r = 0; r < block.length; r++) {
        int intercept = layout.intercepts[layout.random[r]];
        int index = layout.randomIntercept(region, r);
        block[r] = withRandom(own, intercept);
        block[r][r] += 1 / variances[r];
        gradient[index] = derivatives.gradients[region][intercept] - theta[index] / variances[r];
      }
      eliminate(region, own, new Cholesky(block));
    }
    for (int a = 0; a < layout.fixed; a++) {
      reduced[a][a] += ridge * (reduced[a][a] + 1e-6);
    }
    factor = new Cholesky(reduced);
  }

  private double[] withRandom(double[][] own, int fixed) {
    double[] entries = new double[layout.random.length];
    for (int r = 0; r < entries.length; r++) {
      int intercept = layout.intercepts[layout.random[r]];
      entries[r] = own[Math.max(intercept, fixed)][Math.min(intercept, fixed)];
    }
    return entries;
  }

  private void eliminate(int region, double[][] own, Cholesky block) {
    blocks[region] = block;
    for (int a = 0; a < layout.fixed; a++) {
      double[] entries = withRandom(own, a);
      responses[region][a] = block.solve(entries);
      for (int b = 0; b <= a; b++) {
        reduced[a][b] -= dot(entries, responses[region][b]);
      }
    }
  }

  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  boolean isPositive() {
    return factor.failedAt() < 0 && Arrays.stream(blocks).allMatch(block -> block.failedAt() < 0);
  }

  /** The first fixed parameter that the ones before it leave undetermined, or -1. */
  int undetermined() {
    return factor.failedAt();
  }

  double[] newtonStep() {
    double[] right = Arrays.copyOf(gradient, layout.fixed);
    double[][] own = new double[layout.regions][];
    for (int region = 0; region < own.length; region++) {
      own[region] =
          Arrays.copyOfRange(
              gradient, layout.randomIntercept(region, 0), layout.randomIntercept(region + 1, 0));
      for (int a = 0; a < right.length; a++) {
        right[a] -= dot(responses[region][a], own[region]);
      }
    }
    return join(factor.solve(right), region -> blocks[region].solve(own[region]));
  }

  /**
   * A change in the fixed parameters, with the random ones giving way, and a change of their own.
   */
  private double[] join(double[] fixed, IntFunction<double[]> own) {
    double[] whole = Arrays.copyOf(fixed, layout.size());
    for (int region = 0; region < layout.regions; region++) {
      double[] change = own.apply(region);
      for (int r = 0; r < change.length; r++) {
        for (int a = 0; a < fixed.length; a++) {
          change[r] -= responses[region][a][r] * fixed[a];
        }
        whole[layout.randomIntercept(region, r)] = change[r];
      }
    }
    return whole;
  }

  /** The diagonal of the inverse, with one fixed parameter taken as known unless it is -1. */
  double[] variances(int known) {
    double[][] full = factor.inverse();
    double[][] covariance = new double[layout.fixed][layout.fixed];
    double[] variances = new double[layout.size()];
    for (int a = 0; a < layout.fixed; a++) {
      for (int b = 0; b < layout.fixed; b++) {
        covariance[a][b] =
            full[a][b] - (known < 0 ? 0 : full[a][known] * full[b][known] / full[known][known]);
      }
      variances[a] = a == known ? full[a][a] : covariance[a][a];
    }
    for (int region = 0; region < layout.regions; region++) {
      for (int r = 0; r < layout.random.length; r++) {
        double variance = blocks[region].solve(Cholesky.unit(layout.random.length, r))[r];
        for (int a = 0; a < layout.fixed; a++) {
          for (int b = 0; b < layout.fixed; b++) {
            variance += responses[region][a][r] * covariance[a][b] * responses[region][b][r];
          }
        }
        variances[layout.randomIntercept(region, r)] = variance;
      }
    }
    return variances;
  }

  /**
   * Vectors whose outer products sum to the inverse: exactly for the fixed parameters, and in
   * expectation for what is left of the random ones.
   */
  List<double[]> principalSteps() {
    int size = layout.random.length;
    List<double[]> steps = new ArrayList<>();
    for (int a = 0; a < layout.fixed; a++) {
      steps.add(
          join(factor.solveTransposed(Cholesky.unit(layout.fixed, a)), region -> new double[size]));
    }
    int samples = size == 0 ? 0 : 40;
    KeyedRandom draws = new KeyedRandom().seek(0, Purpose.RESAMPLING, 0);
    for (int sample = 0; sample < samples; sample++) {
      steps.add(
          join(
              new double[layout.fixed],
              region ->
                  blocks[region].solveTransposed(
                      DoubleStream.generate(() -> draws.normal() / Math.sqrt(samples))
                          .limit(size)
                          .toArray())));
    }
    return steps;
  }
}
