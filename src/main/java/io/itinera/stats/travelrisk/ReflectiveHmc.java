package io.itinera.stats.travelrisk;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.numerics.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.FastMath;

/**
 * Hamiltonian Monte Carlo for one region's coefficients, which bounce off 0. That needs no change
 * of scale, so the near-normal shape of the posterior is kept. Warm-up learns its covariance.
 */
final class ReflectiveHmc {
  private static final double TARGET_ACCEPTANCE = 0.85;

  /** In standard deviations. A path is from half to one and a half times as long. */
  private static final double PATH = 1.7;

  private static final int MOST_LEAPS = 60;
  private static final int MOST_BOUNCES = 200;

  private final int size;
  private final double[] momentum;
  private final double[] velocity;
  private final double[] gradient;
  private final List<double[]> window = new ArrayList<>();

  /** Turns a step of unit variance into one of the coefficients. */
  private double[][] shape;

  private double logStep = FastMath.log(0.3);
  private int tunings;

  ReflectiveHmc(Conditional conditional, double[] mode) {
    size = conditional.terms;
    momentum = new double[size];
    velocity = new double[size];
    gradient = new double[size];
    double[][] information = conditional.information(mode);
    conditional.gradient(mode, gradient);
    // Pressed against 0, a coefficient is exponential with its gradient as the rate.
    for (int k = 0; k < size; k++) {
      information[k][k] += gradient[k] * gradient[k];
    }
    shape = new Cholesky(new Cholesky(information).inverse()).lower();
  }

  /** One transition, which returns the new coefficients and leaves the old ones as they were. */
  double[] move(Conditional conditional, double[] from, KeyedRandom draws, boolean tuning) {
    Arrays.setAll(momentum, k -> draws.normal());
    double before = conditional.logDensity(from) - kinetic();
    double typical = FastMath.exp(logStep);
    int leaps = (int) Math.min(MOST_LEAPS, Math.ceil(PATH * (0.5 + draws.nextDouble()) / typical));
    double step = typical * (0.6 + 0.6 * draws.nextDouble());
    double[] x = from.clone();
    boolean whole = true;
    kick(conditional, x, step / 2);
    for (int leap = 1; whole && leap <= leaps; leap++) {
      whole = drift(x, step);
      kick(conditional, x, leap < leaps ? step : step / 2);
    }
    double change = whole ? conditional.logDensity(x) - kinetic() - before : Double.NaN;
    double acceptance = Double.isNaN(change) ? 0 : FastMath.exp(Math.min(0, change));
    double[] next = draws.chance(acceptance) ? x : from;
    if (tuning) {
      logStep =
          Math.min(0, logStep + (acceptance - TARGET_ACCEPTANCE) * 2 / Math.sqrt(++tunings + 10.0));
      window.add(next);
    }
    return next;
  }

  private double kinetic() {
    double sum = 0;
    for (double value : momentum) {
      sum += value * value / 2;
    }
    return sum;
  }

  private void kick(Conditional conditional, double[] x, double time) {
    conditional.gradient(x, gradient);
    for (int k = 0; k < size; k++) {
      for (int j = 0; j <= k; j++) {
        momentum[j] += time * shape[k][j] * gradient[k];
      }
    }
  }

  /** Moves in straight lines between the walls. Returns false if it is caught in a corner. */
  private boolean drift(double[] x, double time) {
    double left = time;
    for (int bounce = 0; bounce < MOST_BOUNCES; bounce++) {
      int wall = -1;
      double flight = left;
      for (int k = 0; k < size; k++) {
        velocity[k] = 0;
        for (int j = 0; j <= k; j++) {
          velocity[k] += shape[k][j] * momentum[j];
        }
        if (x[k] + velocity[k] * flight < 0) {
          flight = -x[k] / velocity[k];
          wall = k;
        }
      }
      for (int k = 0; k < size; k++) {
        x[k] = Math.max(0, x[k] + velocity[k] * flight);
      }
      if (wall < 0) {
        return true;
      }
      double along = 2 * velocity[wall] / StatUtils.sumSq(shape[wall]);
      for (int j = 0; j <= wall; j++) {
        momentum[j] -= along * shape[wall][j];
      }
      left -= flight;
    }
    return false;
  }

  /** Takes the shape from the draws since the last call, if {@code learn} and they have one. */
  void closeWindow(boolean learn) {
    if (learn && window.size() > 5 * size) {
      Cholesky factor =
          new Cholesky(
              new Covariance(window.toArray(double[][]::new)).getCovarianceMatrix().getData());
      if (factor.failedAt() < 0) {
        shape = factor.lower();
        tunings = 0;
      }
    }
    window.clear();
  }
}
