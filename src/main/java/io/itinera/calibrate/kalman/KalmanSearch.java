package io.itinera.calibrate.kalman;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Gaussian;
import io.itinera.calibrate.core.Trial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * The first stage of {@link EnsembleKalman}: finds where the posterior is, and the model's slopes
 * there.
 *
 * <p>Each step simulates an ensemble from the present Gaussian, and regresses the results on the
 * scores; what is left over counts as noise (Duffield and Singh 2022). It then moves part of the
 * way to the Kalman update of the prior itself, so that the poor regressions of the first steps are
 * forgotten.
 */
final class KalmanSearch implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The share of the way that a step moves. Far from the data the noise is large, and tempers it.
   */
  private static final double PACE = 0.5;

  /**
   * The Gaussian's mean is precision^-1 shift. The slopes, by score and observation, are a running
   * mean.
   */
  record State(
      double[][] precision,
      double[] shift,
      double[][] slopes,
      int step,
      @JsonProperty("account") FitHistory history)
      implements FitContext.Stage {
    Gaussian gaussian() {
      RealMatrix covariance =
          new LUDecomposition(MatrixUtils.createRealMatrix(precision)).getSolver().getInverse();
      return new Gaussian(covariance.operate(shift), covariance);
    }
  }

  private final FitContext context;
  private final int size;
  private final int steps;
  private final int d;
  private final int p;

  KalmanSearch(FitContext context, int size, int steps) {
    this.context = context;
    this.size = size;
    this.steps = steps;
    d = context.priors.size();
    p = context.target.size();
  }

  State run() {
    return context.iterate(
        "kalman-search",
        State.class,
        () ->
            new State(
                MatrixUtils.createRealIdentityMatrix(d).getData(),
                new double[d],
                new double[d][p],
                0,
                FitHistory.EMPTY),
        this::next);
  }

  private State next(State state) {
    long first = state.history().simulations();
    Gaussian gaussian = state.gaussian();
    List<Trial> trials = new ArrayList<>();
    FitHistory history =
        context.simulateAll(
            state.history(),
            size,
            k ->
                context.simulate(
                    gaussian.draw(context.draws(first + k)), first + k, FitContext.Watcher.NONE),
            trials);
    if (!history.goesOn()) {
      return new State(state.precision(), state.shift(), state.slopes(), state.step(), history);
    }
    trials.removeIf(trial -> trial.values() == null);
    if (trials.size() < d + 5) {
      throw context.tooFewPossible(history);
    }
    return update(
        state,
        trials,
        history.closeGeneration(
            EnsembleKalman.LABEL,
            Map.of("misfit", context.medianMisfit(trials)),
            state.step() + 1 == steps ? EnsembleKalman.FINISHED : ""));
  }

  private State update(State state, List<Trial> trials, FitHistory history) {
    double[][] joint =
        trials.stream()
            .map(
                trial ->
                    DoubleStream.concat(
                            Arrays.stream(trial.scores()),
                            Arrays.stream(NoiseCovariance.gaps(context.target, trial)))
                        .toArray())
            .toArray(double[][]::new);
    RealVector mean =
        new ArrayRealVector(
            IntStream.range(0, d + p)
                .mapToDouble(
                    j -> Arrays.stream(joint).mapToDouble(row -> row[j]).average().orElseThrow())
                .toArray());
    RealMatrix covariance = new Covariance(joint).getCovarianceMatrix();
    // A gap falls as the simulated value rises.
    RealMatrix cross = covariance.getSubMatrix(0, d - 1, d, d + p - 1).scalarMultiply(-1);
    RealMatrix slopes =
        new SingularValueDecomposition(covariance.getSubMatrix(0, d - 1, 0, d - 1))
            .getSolver()
            .solve(cross);
    double freedom = joint.length - 1.0 - d;
    NoiseCovariance scatter =
        NoiseCovariance.of(
            covariance
                .getSubMatrix(d, d + p - 1, d, d + p - 1)
                .subtract(cross.transpose().multiply(slopes))
                .scalarMultiply((joint.length - 1) / freedom),
            freedom);

    RealMatrix weighted = slopes.multiply(scatter.precision());
    RealMatrix information = weighted.multiply(slopes.transpose());
    RealVector pull =
        weighted.operate(mean.getSubVector(d, p)).add(information.operate(mean.getSubVector(0, d)));
    // Spurious information is in proportion to the present precision, so this much less cancels it.
    double added = PACE / (1 + scatter.spurious());
    return new State(
        MatrixUtils.createRealMatrix(state.precision())
            .scalarMultiply(1 - PACE)
            .add(MatrixUtils.createRealIdentityMatrix(d).add(information).scalarMultiply(added))
            .getData(),
        new ArrayRealVector(state.shift()).combine(1 - PACE, added, pull).toArray(),
        (state.step() == 0
                ? slopes
                : MatrixUtils.createRealMatrix(state.slopes())
                    .scalarMultiply(1 - PACE)
                    .add(slopes.scalarMultiply(PACE)))
            .getData(),
        state.step() + 1,
        history);
  }
}
