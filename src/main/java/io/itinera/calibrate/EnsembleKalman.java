package io.itinera.calibrate;

import io.itinera.stats.Summary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Iterated ensemble Kalman inversion, for a simulator with no likelihood.
 *
 * <p>{@link KalmanSearch} gives a Gaussian, but growth compounds, so the posterior is a thin curved
 * sheet and most draws of a Gaussian miss it. Here each member keeps its own luck and its own draw
 * of the prior, and takes Kalman steps towards the best compromise between that draw and the data
 * (randomised maximum likelihood; Chen and Oliver 2012). For a linear model with independent normal
 * noise this samples the posterior exactly.
 */
public final class EnsembleKalman implements Serializable {
  private static final long serialVersionUID = 1;

  /** A step factorises a matrix with a row and a column for each observation. */
  public static final int MOST_OBSERVATIONS = 1000;

  /** Two for the search, two to measure the noise, and one to move. */
  public static final int LEAST_STEPS = 5;

  static final String FINISHED = "all its steps were taken";

  private static final int STEPS = 20;

  /**
   * A member where it last ran.
   *
   * @param gaps observed minus simulated there
   * @param stride the share of a full Kalman step that it tries next
   */
  record Member(long replicate, double[] scores, double[] gaps, double stride)
      implements Serializable {}

  /** Empty until the noise has been measured. */
  record State(List<Member> members, double[] precisions, Account account)
      implements Workbench.Stage {}

  private final Workbench bench;
  private final int size;
  private final int steps;

  EnsembleKalman(Workbench bench, long budget, int size) {
    this.bench = bench;
    this.size = size;
    steps = (int) Math.min(Integer.MAX_VALUE, budget / size);
  }

  /** The default size of the ensemble. */
  public static int members(long budget) {
    return (int) Math.min(5000, Math.max(budget / STEPS, Math.min(100, budget / 10)));
  }

  Posterior run() {
    KalmanSearch.State search = new KalmanSearch(bench, size, steps / 2).run();
    Account searched =
        search.account().stopped().equals(FINISHED) ? search.account().stop("") : search.account();
    Gaussian gaussian = search.gaussian();
    State last =
        bench.iterate(
            "kalman-members",
            State.class,
            () -> new State(List.of(), new double[0], searched),
            state ->
                state.members().isEmpty()
                    ? measureNoise(gaussian, state)
                    : move(MatrixUtils.createRealMatrix(search.slopes()), state));
    List<Particle> particles =
        last.members().isEmpty()
            ? IntStream.range(0, size)
                .mapToObj(k -> Particle.of(gaussian.draw(bench.draws(-1L - k)), 1))
                .toList()
            : settled(last.members(), last.precisions()).stream()
                .map(
                    member ->
                        new Particle(
                            member.scores(), 1, member.replicate(), new double[0], new long[0]))
                .toList();
    return Posterior.of(bench.priors, particles, last.account());
  }

  /** Runs each member with two lots of luck, whose difference is chance and nothing else. */
  private State measureNoise(Gaussian gaussian, State state) {
    long first = state.account().simulations();
    List<Trial> trials = new ArrayList<>();
    Account account =
        bench.simulateAll(
            state.account(),
            2 * size,
            k ->
                bench.simulate(
                    gaussian.draw(bench.draws(-1L - k / 2)), first + k, Workbench.Watcher.NONE),
            trials);
    if (!account.goesOn()) {
      return new State(state.members(), state.precisions(), account);
    }
    trials.removeIf(trial -> trial.values() == null);
    List<Member> members = new ArrayList<>();
    List<double[]> differences = new ArrayList<>();
    // The model refuses values, not luck, so both runs of a member are gone or neither.
    for (int k = 0; k + 1 < trials.size(); k += 2) {
      Trial own = trials.get(k);
      members.add(new Member(own.replicate(), own.scores(), Scatter.gaps(bench.target, own), 1));
      differences.add(
          new ArrayRealVector(Scatter.gaps(bench.target, own))
              .subtract(new ArrayRealVector(Scatter.gaps(bench.target, trials.get(k + 1))))
              .toArray());
    }
    if (members.size() < 5) {
      throw bench.tooFewPossible(account);
    }
    RealMatrix rows = MatrixUtils.createRealMatrix(differences.toArray(double[][]::new));
    Scatter scatter =
        Scatter.of(
            rows.transpose().multiply(rows).scalarMultiply(0.5 / members.size()), members.size());
    // Only the chance in an observation that the others do not share is forgiven. Luck that
    // persists, such as an early start, is for the member to make up, so that its run ends up near
    // the data.
    double[] precisions =
        IntStream.range(0, bench.target.size())
            .mapToDouble(j -> scatter.precision().getEntry(j, j))
            .toArray();
    return new State(members, precisions, close(account, trials));
  }

  /** x += (I + H' R^-1 H)^-1 (H' R^-1 gaps - (x - anchor)), kept only where it lowers the cost. */
  private State move(RealMatrix slopes, State state) {
    double[] noise = state.precisions();
    RealMatrix weighted = slopes.multiply(MatrixUtils.createRealDiagonalMatrix(noise));
    RealMatrix covariance =
        new LUDecomposition(
                weighted
                    .multiply(slopes.transpose())
                    .add(MatrixUtils.createRealIdentityMatrix(bench.priors.size())))
            .getSolver()
            .getInverse();
    List<Member> settled = settled(state.members(), noise);
    List<Trial> trials = new ArrayList<>();
    Account account =
        bench.simulateAll(
            state.account(),
            state.members().size(),
            k -> {
              Member own = state.members().get((int) k);
              // One that is stuck far behind sets out from another's place, with its own luck and
              // anchor.
              Member guide =
                  own.stride() == 1 || settled.contains(own)
                      ? own
                      : settled.get(
                          ((int) k + state.account().generations().size()) % settled.size());
              Member from =
                  new Member(
                      own.replicate(),
                      guide.scores(),
                      guide.gaps(),
                      guide.equals(own) ? own.stride() : 1);
              RealVector step =
                  covariance.operate(
                      weighted
                          .operate(new ArrayRealVector(from.gaps()))
                          .subtract(fromAnchor(from)));
              return bench.simulate(
                  new ArrayRealVector(from.scores()).combine(1, from.stride(), step).toArray(),
                  own.replicate(),
                  Workbench.Watcher.NONE);
            },
            trials);
    List<Member> members = new ArrayList<>(state.members());

    for (int k = 0; k < trials.size(); k++) {
      Member before = members.get(k);
      Trial trial = trials.get(k);
      Member after =
          trial.values() == null
              ? before
              : new Member(
                  before.replicate(),
                  trial.scores(),
                  Scatter.gaps(bench.target, trial),
                  Math.min(1, 2 * before.stride()));
      members.set(
          k,
          cost(after, noise) < cost(before, noise)
              ? after
              : new Member(
                  before.replicate(), before.scores(), before.gaps(), before.stride() / 2));
    }
    return new State(members, noise, account.goesOn() ? close(account, trials) : account);
  }

  /**
   * The members whose cost is not an outlier. Costs are sums of squares, whose cube roots are near
   * normal.
   */
  private List<Member> settled(List<Member> members, double[] precisions) {
    double[] roots =
        members.stream().mapToDouble(member -> StrictMath.cbrt(cost(member, precisions))).toArray();
    Summary summary = Summary.of(roots);
    double fence = summary.q75() + 2 * (summary.q75() - summary.q25());
    return IntStream.range(0, roots.length)
        .filter(k -> roots[k] <= fence)
        .mapToObj(members::get)
        .toList();
  }

  /** A member's scores less its own draw of the prior. */
  private RealVector fromAnchor(Member member) {
    return new ArrayRealVector(member.scores())
        .subtract(new ArrayRealVector(bench.priors.draw(bench.draws(member.replicate()))));
  }

  private double cost(Member member, double[] precisions) {
    RealVector gaps = new ArrayRealVector(member.gaps());
    return Math.pow(fromAnchor(member).getNorm(), 2)
        + gaps.dotProduct(gaps.ebeMultiply(new ArrayRealVector(precisions)));
  }

  private Account close(Account account, List<Trial> trials) {
    boolean last = account.simulations() + size > (long) steps * size;
    return account.closeGeneration(
        Method.ENSEMBLE_KALMAN, Map.of("misfit", bench.medianMisfit(trials)), last ? FINISHED : "");
  }
}
