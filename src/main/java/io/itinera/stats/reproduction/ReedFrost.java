package io.itinera.stats.reproduction;

import org.apache.commons.math3.util.FastMath;

/**
 * The mean numbers in each generation, by rank, of an outbreak that one person starts in a group.
 * Element k of a result is generation k + 1.
 */
final class ReedFrost {
  /** Beyond this many susceptibles, the exact chances are lost in rounding. */
  static final int MOST_EXACT = 20;

  private static final int MOST_GENERATIONS = 400;

  private ReedFrost() {}

  /**
   * By the number of susceptibles, up to the last index of {@code escape}, whose element k is the
   * chance that k given people all escape one infective.
   */
  static double[][] exact(double[] escape) {
    int most = escape.length - 1;
    // By infectives and susceptibles.
    double[][][] means = new double[most + 2][most + 1][];
    double[][][] chances = new double[most + 2][][];
    for (int infectives = 1; infectives <= most + 1; infectives++) {
      chances[infectives] = chances(escape, infectives, most + 1 - infectives);
    }
    for (int left = 0; left <= most; left++) {
      for (int infectives = 1; infectives + left <= most + 1; infectives++) {
        double[] own = new double[left];
        for (int next = 1; next <= left; next++) {
          double chance = chances[infectives][left][next];
          own[0] += chance * next;
          double[] later = means[next][left - next];
          for (int generation = 0; generation < later.length; generation++) {
            own[generation + 1] += chance * later[generation];
          }
        }
        means[infectives][left] = own;
      }
    }
    return means[1];
  }

  /**
   * The chance that j of s are infected is C(s, j) E[u^(s - j) (1 - u)^j], where u is each one's
   * chance to escape. That mean is a j-th difference of the moments of u.
   */
  private static double[][] chances(double[] escape, int infectives, int most) {
    double[][] chances = new double[most + 1][];
    double[] above = {};
    for (int s = 0; s <= most; s++) {
      double[] differences = new double[s + 1];
      differences[0] = FastMath.pow(escape[s], infectives);
      chances[s] = new double[s + 1];
      double ways = 1;
      for (int j = 1; j <= s; j++) {
        differences[j] = above[j - 1] - differences[j - 1];
        ways *= (s - j + 1.0) / j;
        // Each difference doubles the rounding, and what is below that is taken for 0.
        chances[s][j] = differences[j] > Math.scalb(1e-15, j) ? ways * differences[j] : 0;
      }
      above = differences;
    }
    return chances;
  }

  /** When each of the others, whose number {@code exact} is for, is susceptible with a chance. */
  static double[] amongSome(double[][] exact, double susceptible) {
    int others = exact.length - 1;
    double[] means = new double[others];
    double ways = 1;
    for (int some = 1; some <= others; some++) {
      ways *= (others - some + 1.0) / some;
      double chance =
          ways * FastMath.pow(susceptible, some) * FastMath.pow(1 - susceptible, others - some);
      for (int generation = 0; generation < some; generation++) {
        means[generation] += chance * exact[some][generation];
      }
    }
    return means;
  }

  /** As though each generation had its mean size, which serves for very large groups. */
  static double[] deterministic(double escape, double susceptibles) {
    double[] means = new double[MOST_GENERATIONS];
    double logEscape = FastMath.log(escape);
    double left = susceptibles;
    double last = 1;
    for (int generation = 0; generation < means.length && last > 0; generation++) {
      means[generation] = -left * FastMath.expm1(last * logEscape);
      last = means[generation];
      left -= last;
    }
    return means;
  }
}
