package io.itinera.stats.endemic;

import io.itinera.numerics.CountLikelihood;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * Maximises the penalised likelihood by Newton's method. With random intercepts, it alternates with
 * the variances that maximise the Laplace approximation of the marginal likelihood.
 */
final class Newton {
  private static final int MOST_STEPS = 400;
  private static final int MOST_HALVINGS = 30;

  /** The gain in log-likelihood that is left at convergence, twice over. */
  private static final double TOLERANCE = 1e-7;

  private static final double LEAST_VARIANCE = 1e-6;
  private static final double LONGEST_STEP = 10;

  private final Predictor predictor;
  private final Layout layout;
  private final double[] counts;
  private final CountLikelihood likelihood;
  private final double[] variances;
  private double[] theta;
  private Derivatives derivatives;
  private int steps;

  Newton(Predictor predictor) {
    this.predictor = predictor;
    layout = predictor.layout;
    counts = predictor.panel.fitted().toArray();
    likelihood = new CountLikelihood(counts);
    variances = new double[layout.random.length];
    Arrays.fill(variances, 0.25);
    theta = predictor.start();
    derivatives = new Derivatives(predictor, likelihood, theta, true);
  }

  EndemicFit fit() {
    String failure =
        Arrays.stream(counts).sum() == 0
            ? "there are no cases to fit"
            : Double.isFinite(derivatives.logLikelihood)
                ? climb()
                : "some cases have no possible source; add an endemic component";
    Information information = information(derivatives, 0);
    if (failure.isEmpty() && !information.isPositive()) {
      failure =
          "the counts do not determine "
              + (information.undetermined() < 0
                  ? "the random intercepts"
                  : "'" + layout.names.get(information.undetermined()) + "'")
              + "; remove it, or whatever it repeats";
    }
    return new EndemicFit(
        predictor,
        theta,
        variances,
        information,
        penalised(derivatives, theta),
        counts.length,
        steps,
        failure);
  }

  private String climb() {
    while (++steps <= MOST_STEPS) {
      Information information = information(derivatives, 0);
      boolean concave = information.isPositive();
      if (!concave) {
        information = information(new Derivatives(predictor, likelihood, theta, false), 1e-8);
      }
      double[] step = information.newtonStep();
      double gain = Information.dot(step, information.gradient);
      // The variances follow as soon as the rest is close, which saves most of the steps.
      boolean settled =
          variances.length == 0 || (gain < 1 && (!concave || updateVariances(information)));
      if (gain < TOLERANCE && settled) {
        return "";
      }
      if (variances.length > 0 && gain < 1 && concave) {
        information = information(derivatives, 0);
        step = information.isPositive() ? information.newtonStep() : step;
      }
      if (!advance(step) && gain >= TOLERANCE) {
        // Rounding in a sum of many terms can hide a gain as small as this.
        return gain < 1e-4
            ? ""
            : "no step raises the likelihood any further, short of its maximum; simplify the model";
      }
    }
    return "the likelihood was still rising after " + MOST_STEPS + " steps; simplify the model";
  }

  private boolean advance(double[] step) {
    double before = penalised(derivatives, theta);
    double share =
        Math.min(1, LONGEST_STEP / Arrays.stream(step).map(Math::abs).max().orElseThrow());
    for (int halving = 0; halving < MOST_HALVINGS; halving++, share /= 2) {
      double[] next = MathArrays.ebeAdd(theta, MathArrays.scale(share, step));
      Derivatives there = new Derivatives(predictor, likelihood, next, true);
      if (penalised(there, next) >= before) {
        theta = next;
        derivatives = there;
        return true;
      }
    }
    return false;
  }

  /** At the maximum, b'b = variance (regions - trace / variance). Returns whether that holds. */
  private boolean updateVariances(Information information) {
    double[] uncertainty = information.variances(layout.lag);
    boolean settled = true;
    for (int r = 0; r < variances.length; r++) {
      double squares = 0;
      double determined = layout.regions;
      for (int region = 0; region < layout.regions; region++) {
        int index = layout.randomIntercept(region, r);
        squares += theta[index] * theta[index];
        determined -= uncertainty[index] / variances[r];
      }
      double next =
          Math.max(LEAST_VARIANCE, determined > 0 ? squares / determined : variances[r] * 2);
      settled &= Math.abs(next - variances[r]) < 1e-4 * variances[r] + LEAST_VARIANCE;
      variances[r] = next;
    }
    return settled;
  }

  private Information information(Derivatives at, double ridge) {
    return new Information(layout, at, theta, variances, ridge);
  }

  private double penalised(Derivatives at, double[] point) {
    double sum = at.logLikelihood;
    for (int index = layout.fixed; index < point.length; index++) {
      sum -= point[index] * point[index] / variances[(index - layout.fixed) % variances.length] / 2;
    }
    return sum;
  }
}
