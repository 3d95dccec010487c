package io.itinera.calibrate;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.stats.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * Ensemble Kalman inversion for a simulator with no likelihood (Duffield and Singh 2022). Tempered
 * linear updates move an ensemble from the prior to a Gaussian approximation of the posterior. The
 * noise is learnt at each step, as what the parameters leave unexplained in the simulations.
 */
public final class EnsembleKalman {
  /** The update factorises a matrix with a row and a column for each observation. */
  public static final int MOST_OBSERVATIONS = 2000;

  private static final int STEPS = 20;

  /**
   * The first step's size over the last's. Far from the data, a linear update is not to be trusted.
   */
  private static final double GENTLENESS = 1e-3;

  /** Counts are compared as log(count + this), which keeps zeros from dominating. */
  private static final double OFFSET = 3;

  /** On that scale, so that a count that never varies cannot make the noise singular. */
  private static final double LEAST_VARIANCE = 1e-4;

  record State(double[][] members, int step, Account account) implements Workbench.Stage {}

  private final Workbench bench;
  private final int size;
  private final int steps;
  private Account account = Account.EMPTY;

  EnsembleKalman(Workbench bench, long budget, int size) {
    this.bench = bench;
    this.size = size;
    steps = (int) Math.min(Integer.MAX_VALUE, budget / size);
  }

  /** The default size of the ensemble. */
  public static int members(long budget) {
    return (int) Math.min(5000, Math.max(budget / STEPS, Math.min(100, budget / 5)));
  }

  Posterior run() {
    State last =
        bench.iterate(
            Method.ENSEMBLE_KALMAN,
            State.class,
            () ->
                new State(
                    IntStream.range(0, size)
                        .mapToObj(k -> bench.priors.draw(bench.draws(-1L - k)))
                        .toArray(double[][]::new),
                    0,
                    Account.EMPTY),
            this::next);
    return Posterior.of(
        bench.priors,
        Arrays.stream(last.members()).map(scores -> Particle.of(scores, 1)).toList(),
        last.account());
  }

  /** The share of the data's weight that some steps have applied. Steps grow geometrically. */
  private double temperature(int done) {
    double growth = steps == 1 ? 2 : StrictMath.pow(GENTLENESS, -1.0 / (steps - 1));
    return (StrictMath.pow(growth, done) - 1) / (StrictMath.pow(growth, steps) - 1);
  }

  private State next(State state) {
    account = state.account();
    long first = account.simulations();
    List<Outcome> usable = new ArrayList<>();
    bench.executor.run(
        size,
        k -> bench.simulate(state.members()[(int) k], first + k, Workbench.Watcher.NONE),
        outcome -> {
          account = account.plus(outcome);
          if (outcome.values() != null) {
            usable.add(outcome);
          }
          bench.progress.reach(account.simulations());
          return !bench.timeIsUp();
        });
    if (account.simulations() < first + size) {
      return new State(
          state.members(),
          state.step(),
          account.stop(
              Workbench.TIME_UP
                  + ", with "
                  + Math.round(100 * temperature(state.step()))
                  + "% of the data's weight applied"));
    }
    if (usable.size() < bench.priors.size() + 5) {
      throw bench.tooFewPossible(account);
    }
    int step = state.step() + 1;
    double[][] members = refill(update(usable, temperature(step) - temperature(step - 1)), first);
    Map<String, Double> figures =
        Map.of(
            "temperature",
            temperature(step),
            "misfit",
            Summary.of(
                    usable.stream()
                        .mapToDouble(
                            outcome -> bench.target.misfit(requireNonNull(outcome.values())))
                        .toArray())
                .q50());
    return new State(
        members,
        step,
        account.closeGeneration(
            Method.ENSEMBLE_KALMAN,
            figures,
            step == steps ? "all tempering steps were taken" : ""));
  }

  /** x += Cxy (Cyy + (1/h - 1) R)^-1 (observed - y - e), with e from N(0, (1/h - 1) R). */
  private double[][] update(List<Outcome> outcomes, double h) {
    int n = outcomes.size();
    int d = bench.priors.size();
    int p = bench.target.size();
    double[][] joint =
        outcomes.stream()
            .map(
                outcome ->
                    DoubleStream.concat(
                            Arrays.stream(outcome.scores()),
                            Arrays.stream(requireNonNull(outcome.values()))
                                .map(EnsembleKalman::transform))
                        .toArray())
            .toArray(double[][]::new);
    RealMatrix covariance = new Covariance(joint).getCovarianceMatrix();
    RealMatrix cxy = covariance.getSubMatrix(0, d - 1, d, d + p - 1);
    RealMatrix explained =
        cxy.transpose()
            .multiply(
                new SingularValueDecomposition(covariance.getSubMatrix(0, d - 1, 0, d - 1))
                    .getSolver()
                    .solve(cxy));
    RealMatrix noise =
        steadied(
            covariance
                .getSubMatrix(d, d + p - 1, d, d + p - 1)
                .subtract(explained)
                .scalarMultiply((n - 1.0) / (n - 1 - d)),
            n - 1 - d);
    RealMatrix total = explained.add(noise.scalarMultiply(1 / h));
    RealMatrix gain =
        new CholeskyDecomposition(total.add(total.transpose()).scalarMultiply(0.5), 1e-12, 0)
            .getSolver()
            .solve(cxy.transpose());
    Gaussian extra = new Gaussian(new double[p], noise.scalarMultiply(Math.max(0, 1 / h - 1)));
    double[][] moved = new double[n][];
    for (int k = 0; k < n; k++) {
      double[] innovation = extra.draw(bench.draws(outcomes.get(k).replicate()));
      for (int j = 0; j < p; j++) {
        innovation[j] += transform(bench.target.observed(j)) - joint[k][d + j];
      }
      moved[k] =
          new ArrayRealVector(gain.preMultiply(innovation))
              .add(new ArrayRealVector(outcomes.get(k).scores()))
              .toArray();
    }
    return moved;
  }

  /** Shrinks correlations as far as the ensemble is too small to estimate them. */
  private static RealMatrix steadied(RealMatrix noise, int freedom) {
    int p = noise.getRowDimension();
    double shrinkage = Math.min(1, Math.pow((double) p / freedom, 2) / 2);
    RealMatrix result = noise.scalarMultiply(1 - shrinkage);
    for (int j = 0; j < p; j++) {
      result.setEntry(j, j, Math.max(0, noise.getEntry(j, j)) + LEAST_VARIANCE);
    }
    return result;
  }

  private static double transform(double count) {
    return StrictMath.log(count + OFFSET);
  }

  /** Replaces the members that the model refused by draws like the others. */
  private double[][] refill(double[][] members, long key) {
    List<Particle> particles =
        Arrays.stream(members).map(scores -> Particle.of(scores, 1)).toList();
    Gaussian like = new Gaussian(Gaussian.mean(particles), Gaussian.covariance(particles));
    KeyedRandom draws =
        new KeyedRandom()
            .seek(Keys.replicate(bench.calibration.seed(), key), Purpose.RESAMPLING, 1);
    return IntStream.range(0, size)
        .mapToObj(k -> k < members.length ? members[k] : like.draw(draws))
        .toArray(double[][]::new);
  }
}
