package io.itinera.stats.travelrisk;

import io.itinera.numerics.Cholesky;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** The highest point of the posterior. */
final class Mode {
  private static final int MOST_STEPS = 200;
  private static final int MOST_ROUNDS = 12;

  private Mode() {}

  static Point of(Zones zones) {
    TravelRisk model = zones.model;
    Point point =
        refit(
            zones,
            new Point(
                new double[0][],
                model.serialInterval() ? 0.9 : 1,
                0,
                model.dispersionSd() > 0 ? 0.1 : 0));
    boolean shared = model.serialInterval() || zones.adjustsForTests() || model.dispersionSd() > 0;
    for (int round = 0; shared && round < MOST_ROUNDS; round++) {
      double before = zones.logPosterior(point);
      if (model.serialInterval()) {
        point = best(zones, point::withRho, 1e-6, 1 - 1e-6);
      }
      if (zones.adjustsForTests()) {
        Point from = point;
        point = best(zones, beta -> zones.withBeta(from, beta), -5, 5);
      }
      if (model.dispersionSd() > 0) {
        Point from = point;
        point = best(zones, log -> from.withDispersion(FastMath.exp(log)), -12, 5);
      }
      point = refit(zones, point);
      shared = zones.logPosterior(point) - before > 0.01;
    }
    return point;
  }

  private static Point best(Zones zones, DoubleFunction<Point> at, double low, double high) {
    return at.apply(
        new BrentOptimizer(1e-8, 1e-5)
            .optimize(
                MaxEval.unlimited(),
                GoalType.MAXIMIZE,
                new SearchInterval(low, high),
                new UnivariateObjectiveFunction(value -> zones.logPosterior(at.apply(value))))
            .getPoint());
  }

  private static Point refit(Zones zones, Point point) {
    double[] testing = zones.testing(point.beta());
    double[][] coefficients = new double[zones.size()][];
    Arrays.setAll(coefficients, region -> climb(zones.given(region, point, testing)));
    return new Point(coefficients, point.rho(), point.beta(), point.dispersion());
  }

  /**
   * Newton's method with a logarithmic barrier that fades, which keeps every coefficient above 0.
   */
  private static double[] climb(Conditional conditional) {
    double[] x = conditional.evenShares();
    double[] gradient = new double[x.length];
    double barrier = 1;
    for (int steps = 0; steps < MOST_STEPS && barrier > 1e-7; steps++) {
      conditional.gradient(x, gradient);
      double[][] information = conditional.information(x);
      for (int k = 0; k < x.length; k++) {
        gradient[k] += barrier / x[k];
        information[k][k] += barrier / (x[k] * x[k]);
      }
      double[] step = new Cholesky(information).solve(gradient);
      double gain = 0;
      double share = 1;
      for (int k = 0; k < x.length; k++) {
        gain += step[k] * gradient[k];
        share = step[k] < 0 ? Math.min(share, -0.95 * x[k] / step[k]) : share;
      }
      double before = height(conditional, x, barrier);
      for (; share > 1e-9; share /= 2) {
        double[] next = MathArrays.ebeAdd(x, MathArrays.scale(share, step));
        if (height(conditional, next, barrier) >= before) {
          x = next;
          break;
        }
      }
      barrier /= gain > barrier && share > 1e-9 ? 1 : 10;
    }
    return x;
  }

  private static double height(Conditional conditional, double[] x, double barrier) {
    double sum = conditional.logDensity(x);
    for (double value : x) {
      sum += barrier * FastMath.log(value);
    }
    return sum;
  }
}
