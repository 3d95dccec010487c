package io.itinera.stats.reproduction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * As {@link ReedFrost#exact}, for groups that are too large for it. A generation is beta-binomial,
 * with the right mean and variance. Numbers of people are kept on grids, and the chance of a number
 * between two points is shared between them so as to keep the mean.
 */
final class CoarseReedFrost {
  /** The steps of the grid of susceptibles. */
  static final int STEPS = 32;

  private static final int MOST_GENERATIONS = 150;

  private final int step;

  /** The grid of infectives, from 0. */
  private final int[] cases;

  /** By point of susceptibles and of infectives, the chance of each point of new cases. */
  private final double[][][] chances;

  private CoarseReedFrost(double[] escape, int step) {
    this.step = step;
    cases =
        IntStream.concat(
                IntStream.iterate(0, some -> some < STEPS * step, some -> some + 1 + some / 4),
                IntStream.of(STEPS * step))
            .toArray();
    chances = new double[STEPS + 1][cases.length][];
    for (int ill = 1; ill < cases.length; ill++) {
      double one = Math.max(1e-12, FastMath.pow(escape[1], cases[ill]));
      double variance = Math.max(0, FastMath.pow(escape[2], cases[ill]) - one * one);
      double correlation = variance > 0 ? Math.min(0.999, variance / (one * (1 - one))) : 0;
      for (int left = 0; left <= STEPS; left++) {
        chances[left][ill] = betaBinomial(left * step, one, correlation / (1 - correlation));
      }
    }
  }

  /**
   * The mean generations for each multiple of a step of susceptibles, up to {@link #STEPS} of them.
   * Of {@code escape} only the chances for one and two people count.
   */
  static double[][] means(double[] escape, int step) {
    return new CoarseReedFrost(escape, step).means();
  }

  private double[] betaBinomial(int people, double escape, double spread) {
    double[] shares = new double[cases.length];
    int point = 0;
    double term = 1;
    for (int infected = 0; infected <= people; infected++) {
      point += infected > cases[point + 1] ? 1 : 0;
      double upper = (double) (infected - cases[point]) / (cases[point + 1] - cases[point]);
      shares[point] += term * (1 - upper);
      shares[point + 1] += term * upper;
      term *=
          (people - infected)
              * (1 - escape + infected * spread)
              / ((infected + 1) * (escape + Math.max(0, people - infected - 1) * spread));
      if (term > 1e200) {
        term *= 1e-200;
        MathArrays.scaleInPlace(1e-200, shares);
      }
    }
    return MathArrays.normalizeArray(Arrays.copyOf(shares, point + 2), 1);
  }

  private double[][] means() {
    double[][] means = new double[STEPS + 1][Math.min(MOST_GENERATIONS, STEPS * step)];
    // The mean size of the generation so many after each state, beginning with its own.
    double[][] later = new double[STEPS + 1][];
    Arrays.fill(later, Arrays.stream(cases).asDoubleStream().toArray());
    for (int generation = 0; generation < means[0].length; generation++) {
      double[][] earlier = new double[STEPS + 1][cases.length];
      for (int left = 1; left <= STEPS; left++) {
        double[] after = new double[cases.length];
        for (int next = 1; next < cases.length; next++) {
          double rest = Math.max(0, left - (double) cases[next] / step);
          int below = (int) rest;
          after[next] =
              later[below][next] + (rest - below) * (later[below + 1][next] - later[below][next]);
        }
        for (int ill = 1; ill < cases.length; ill++) {
          double[] own = chances[left][ill];
          for (int next = 1; next < own.length; next++) {
            earlier[left][ill] += own[next] * after[next];
          }
        }
        means[left][generation] = earlier[left][1];
      }
      later = earlier;
    }
    return means;
  }
}
