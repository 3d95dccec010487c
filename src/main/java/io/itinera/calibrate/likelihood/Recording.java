package io.itinera.calibrate.likelihood;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.gradient.NotRecordable;
import io.itinera.calibrate.gradient.RecordedPosterior;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A calibration's log posterior on a tape that has been checked against the engine, or the reason
 * that there is none. It follows from the calibration alone, so a resumed fit has the same.
 *
 * @param obstacle what the tape cannot follow; empty if there is one
 */
record Recording(@Nullable RecordedPosterior posterior, String obstacle) {
  private static final int MOST_STEPS_PER_DAY = 16;

  /**
   * For finding values that the model accepts, and again for each climb to where the check is made.
   */
  private static final int MOST_RUNS = 300;

  private static final int CHECKS = 6;

  /** In the log posterior. An error of this size costs at most a tenth of the acceptances. */
  private static final double TOLERANCE = 0.1;

  /** Takes the fewest steps a day that agree with the engine near the top of the posterior. */
  static Recording of(Calibration calibration) {
    Objective objective = new Objective(calibration, () -> false);
    KeyedRandom draws =
        new KeyedRandom().seek(Keys.replicate(calibration.seed(), -1), Purpose.PROPOSAL, 0);
    long[] noise = Mcmc.noiseKeys(calibration, draws.nextLong());
    Function<double[], Objective.Point> run =
        scores -> new Objective.Point(scores, objective.logPosterior(scores, noise));
    Objective.Point at = run.apply(new double[calibration.priors().size()]);
    while (at.height() <= Objective.IMPOSSIBLE) {
      if (objective.evaluations() >= MOST_RUNS) {
        return new Recording(null, "a model that refuses nearly all of its prior");
      }
      at = run.apply(calibration.priors().draw(draws));
    }
    int mostSteps = calibration.scenario().dailyEuler() ? 1 : MOST_STEPS_PER_DAY;
    try {
      for (int steps = 1; steps <= mostSteps; steps *= 2) {
        Model model =
            calibration
                .fitted()
                .model(calibration.priors().values(at.position()), calibration.noise(noise, 0));
        RecordedPosterior posterior = new RecordedPosterior(calibration, model, steps);
        RecordedPosterior.Replay replay = posterior.new Replay();
        long limit = objective.evaluations() + MOST_RUNS;
        Bfgs.Top top =
            Bfgs.from(
                at,
                scores -> objective.logPosterior(scores, noise),
                point -> replay.gradient(point.position(), noise),
                more -> objective.evaluations() + more <= limit);
        ToDoubleFunction<Objective.Point> error =
            point -> replay.height(point.position(), noise) - point.height();
        double offset = error.applyAsDouble(top.at());
        if (Stream.generate(() -> near(top, calibration.priors().draw(draws), run))
            .limit(CHECKS)
            .allMatch(point -> Math.abs(error.applyAsDouble(point) - offset) < TOLERANCE)) {
          return new Recording(posterior, "");
        }
        at = top.at();
      }
      return new Recording(null, "this model closely enough");
    } catch (NotRecordable e) {
      return new Recording(null, String.valueOf(e.getMessage()));
    }
  }

  /**
   * A point in some direction, no further from the top in height than a normal posterior's draws
   * are.
   */
  private static Objective.Point near(
      Bfgs.Top top, double[] direction, Function<double[], Objective.Point> run) {
    Preconditioner axes = new Preconditioner(top.covariance());
    for (double length = 1; ; length /= 2) {
      Objective.Point point = run.apply(axes.moved(top.at().position(), length, direction));
      if (length < 1e-9 || Math.abs(point.height() - top.at().height()) < 2.0 + direction.length) {
        return point;
      }
    }
  }

  List<String> cautions() {
    return posterior != null
        ? List.of()
        : List.of(
            "Automatic differentiation cannot follow "
                + obstacle
                + ", so each gradient took a simulation for each fitted number."
                + " The posterior is as exact, and needs a larger budget.");
  }
}
