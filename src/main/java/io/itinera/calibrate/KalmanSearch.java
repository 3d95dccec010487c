package io.itinera.calibrate;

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
  record State(double[][] precision, double[] shift, double[][] slopes, int step, Account account)
      implements Workbench.Stage {
    Gaussian gaussian() {
      RealMatrix covariance =
          new LUDecomposition(MatrixUtils.createRealMatrix(precision)).getSolver().getInverse();
      return new Gaussian(covariance.operate(shift), covariance);
    }
  }

  private final Workbench bench;
  private final int size;
  private final int steps;
  private final int d;
  private final int p;

  KalmanSearch(Workbench bench, int size, int steps) {
    this.bench = bench;
    this.size = size;
    this.steps = steps;
    d = bench.priors.size();
    p = bench.target.size();
  }

  State run() {
    return bench.iterate(
        "kalman-search",
        State.class,
        () ->
            new State(
                MatrixUtils.createRealIdentityMatrix(d).getData(),
                new double[d],
                new double[d][p],
                0,
                Account.EMPTY),
        this::next);
  }

  private State next(State state) {
    long first = state.account().simulations();
    Gaussian gaussian = state.gaussian();
    List<Trial> trials = new ArrayList<>();
    Account account =
        bench.simulateAll(
            state.account(),
            size,
            k ->
                bench.simulate(
                    gaussian.draw(bench.draws(first + k)), first + k, Workbench.Watcher.NONE),
            trials);
    if (!account.goesOn()) {
      return new State(state.precision(), state.shift(), state.slopes(), state.step(), account);
    }
    trials.removeIf(trial -> trial.values() == null);
    if (trials.size() < d + 5) {
      throw bench.tooFewPossible(account);
    }
    return update(
        state,
        trials,
        account.closeGeneration(
            Method.ENSEMBLE_KALMAN,
            Map.of("misfit", bench.medianMisfit(trials)),
            state.step() + 1 == steps ? EnsembleKalman.FINISHED : ""));
  }

  private State update(State state, List<Trial> trials, Account account) {
    double[][] joint =
        trials.stream()
            .map(
                trial ->
                    DoubleStream.concat(
                            Arrays.stream(trial.scores()),
                            Arrays.stream(Scatter.gaps(bench.target, trial)))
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
    Scatter scatter =
        Scatter.of(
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
        account);
  }
}
