package io.itinera.calibrate.likelihood;

import io.itinera.BadInputException;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.engine.core.InfectionListener;
import io.itinera.model.Model;
import io.itinera.model.expression.Noise;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.Well19937c;

/**
 * The log-likelihood and log posterior as functions of the scores, with a count of their
 * evaluations.
 */
final class Objective {
  /** Stands for the logarithm of 0, which an optimiser cannot rank. */
  static final double IMPOSSIBLE = -1e300;

  /** A point and the objective there. */
  record Point(double[] position, double height) {}

  private static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  private final Calibration calibration;
  private final BooleanSupplier timeIsUp;
  private final int days;
  private long evaluations;
  private long impossible;
  private String refusal = "";
  private Point best = new Point(new double[0], Double.NEGATIVE_INFINITY);

  Objective(FitContext context) {
    this(context.calibration, context::timeIsUp);
  }

  Objective(Calibration calibration, BooleanSupplier timeIsUp) {
    this.calibration = calibration;
    this.timeIsUp = timeIsUp;
    days = calibration.lastFittedDay() + 1;
  }

  long evaluations() {
    return evaluations;
  }

  /** Counts an evaluation that was made on a tape. */
  void count() {
    evaluations++;
  }

  /** Up to a constant, given the keys of the noise. */
  double logPosterior(double[] scores, long[] noise) {
    return logLikelihood(scores, calibration.noise(noise, 0)) + Priors.logDensity(scores);
  }

  double logLikelihood(double[] scores, Noise noise) {
    evaluations++;
    try {
      Model model = calibration.fitted().model(calibration.priors().values(scores), noise);
      Trajectory trajectory =
          Engine.MEAN_FIELD.run(model, 0, InfectionListener.NONE, soFar -> soFar.days() < days);
      double value =
          calibration.settings().likelihood().of(calibration.target(), model, trajectory);
      return Double.isFinite(value) ? value : IMPOSSIBLE;
    } catch (BadInputException e) {
      impossible++;
      refusal = refusal.isEmpty() ? String.valueOf(e.getMessage()) : refusal;
      return IMPOSSIBLE;
    }
  }

  /** The highest point that CMA-ES finds from a start, within so many evaluations and the clock. */
  Point climb(
      ToDoubleFunction<double[]> objective, double[] start, double spread, long most, long seed) {
    long limit = evaluations + most;
    double[] sigma = new double[start.length];
    Arrays.fill(sigma, spread);
    best = new Point(start, objective.applyAsDouble(start));
    try {
      new CMAESOptimizer(Integer.MAX_VALUE, 0, true, 0, 0, new Well19937c(seed), false, null)
          .optimize(
              MaxEval.unlimited(),
              GoalType.MINIMIZE,
              new InitialGuess(start),
              SimpleBounds.unbounded(start.length),
              new CMAESOptimizer.Sigma(sigma),
              new CMAESOptimizer.PopulationSize(6 + (int) (4 * StrictMath.log(start.length))),
              new ObjectiveFunction(
                  position -> {
                    if (evaluations >= limit || timeIsUp.getAsBoolean()) {
                      throw new Exhausted();
                    }
                    double height = objective.applyAsDouble(position);
                    best = height > best.height() ? new Point(position.clone(), height) : best;
                    // CMA-ES only ranks. Rounding lets it see a flat top and stop, above the
                    // solver's noise.
                    return -Math.rint(height * 1e6) / 1e6;
                  }));
    } catch (Exhausted e) {
      return best;
    }
    return best;
  }

  FitHistory charge(FitHistory history) {
    return history.plus(evaluations, impossible, refusal);
  }
}
