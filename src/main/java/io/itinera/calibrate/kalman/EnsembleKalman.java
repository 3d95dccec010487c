package io.itinera.calibrate.kalman;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Gaussian;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.core.SimulationMethod;
import io.itinera.calibrate.core.Trial;
import io.itinera.problem.Place;
import io.itinera.stats.Summary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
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
 *
 * <p>But a member's luck does not wholly survive a step: other rates shift its events, and deal
 * part of its chance again. Two costs then differ mostly by luck. To keep a step only if the cost
 * falls would pick the luckiest run, which uses the data a second time, and would strand the member
 * there with ever shorter steps. So a step is undone only if its cost is too high to be luck.
 */
public final class EnsembleKalman implements Serializable {
  private static final long serialVersionUID = 1;

  /** A step factorises a matrix with a row and a column for each observation. */
  private static final int MOST_OBSERVATIONS = 1000;

  /** Two for the search, two to measure the noise, and one to move. */
  private static final int LEAST_STEPS = 5;

  static final String FINISHED = "all its steps were taken";

  private static final int STEPS = 20;

  /** The standard deviations by which a cost may rise through luck. */
  private static final double LUCK = 2;

  static final String LABEL = "ensemble-kalman";

  public static final Method METHOD = new Definition();

  private record Definition() implements SimulationMethod {
    @Override
    public String label() {
      return LABEL;
    }

    @Override
    public Set<String> keys() {
      return Set.of("particles");
    }

    @Override
    public Set<String> mayGrow() {
      return Set.of("budget");
    }

    @Override
    public int defaultParticles(long budget) {
      return members(budget);
    }

    @Override
    public long leastBudget(Calibration calibration) {
      return Math.max(
          FitContext.LEAST_SIMULATIONS, (long) LEAST_STEPS * calibration.settings().particles());
    }

    @Override
    public void check(Calibration calibration, Function<String, Place> key) {
      checkEnsemble(calibration, calibration.settings().particles(), key);
    }

    @Override
    public Posterior fit(FitContext context) {
      return new EnsembleKalman(context, context.settings.budget(), context.settings.particles())
          .run();
    }

    @Override
    public List<String> cautions(Calibration calibration, Posterior posterior) {
      List<String> cautions = new ArrayList<>();
      cautions.add(
          "Ensemble Kalman inversion is a Gaussian approximation. It cannot show a skewed posterior"
              + " or two modes, and its intervals can be too narrow.");
      int size = calibration.settings().particles();
      int lost = size - posterior.particles().size();
      if (lost > 0.1 * size) {
        cautions.add(
            lost
                + " of "
                + size
                + " members never came near the data, and are left out. The approximation may be"
                + " poor: check it with abc-smc and warmStart.");
      }
      if (calibration.target().size() > size / 2) {
        cautions.add(
            "The ensemble is small for "
                + calibration.target().size()
                + " observations, which narrows the intervals. Raise the particles to twice that,"
                + " or aggregate.");
      }
      if (posterior.history().stopped().startsWith(FitContext.TIME_UP)) {
        cautions.add(
            "The fit is unfinished: "
                + posterior.history().stopped()
                + ". Allow more time, or lower the budget.");
      }
      cautions.addAll(SimulationMethod.super.cautions(calibration, posterior));
      return cautions;
    }
  }

  /**
   * A member where it last ran.
   *
   * @param gaps observed minus simulated there
   * @param stride the share of a full Kalman step that it tries next
   */
  record Member(long replicate, double[] scores, double[] gaps, double stride)
      implements Serializable {}

  /**
   * Empty until the noise has been measured.
   *
   * @param lowest each member's lowest cost so far, so that small rises cannot add up
   */
  record State(List<Member> members, double[] precisions, double[] lowest, FitHistory history)
      implements FitContext.Stage {
    State with(FitHistory changed) {
      return new State(members, precisions, lowest, changed);
    }
  }

  /** As release 1.0.0 stored it. */
  record EarlierState(
      List<Member> members, double[] precisions, @JsonProperty("account") FitHistory history) {}

  private final FitContext context;
  private final int size;
  private final int steps;

  public EnsembleKalman(FitContext context, long budget, int size) {
    this.context = context;
    this.size = size;
    steps = (int) Math.min(Integer.MAX_VALUE, budget / size);
  }

  /** Refuses a problem that an ensemble of some size cannot fit. */
  public static void checkEnsemble(Calibration calibration, int size, Function<String, Place> key) {
    int least = 2 * calibration.priors().size() + 10;
    if (size < least) {
      throw key.apply("particles")
          .problem(
              "the ensemble is too small for " + calibration.priors().size() + " fitted numbers",
              "Give it at least "
                  + STEPS * least
                  + " simulations, and at least "
                  + least
                  + " particles.");
    }
    if (calibration.target().size() > MOST_OBSERVATIONS) {
      throw key.apply("observed")
          .problem(
              "ensemble Kalman inversion takes at most "
                  + MOST_OBSERVATIONS
                  + " observations, and there are "
                  + calibration.target().size(),
              "Use aggregate: week, or sumRegions: true.");
    }
  }

  /** The default size of the ensemble. */
  public static int members(long budget) {
    return (int) Math.min(5000, Math.max(budget / STEPS, Math.min(100, budget / 10)));
  }

  public Posterior run() {
    KalmanSearch.State search = new KalmanSearch(context, size, steps / 2).run();
    FitHistory searched =
        search.history().stopped().equals(FINISHED) ? search.history().stop("") : search.history();
    Gaussian gaussian = search.gaussian();
    List<double[]> starts =
        IntStream.range(0, size).mapToObj(k -> gaussian.draw(context.draws(-1L - k))).toList();
    State last =
        context.iterate(
            "kalman-ensemble",
            State.class,
            () ->
                context
                    .stored("kalman-members", EarlierState.class)
                    .map(
                        earlier ->
                            reopened(
                                starting(
                                    earlier.members(), earlier.precisions(), earlier.history())))
                    .orElseGet(() -> starting(List.of(), new double[0], searched)),
            this::reopened,
            state ->
                state.members().isEmpty()
                    ? measureNoise(starts, state)
                    : move(
                        new KalmanStep(context.priors, search.slopes(), starts, state.precisions()),
                        state));
    List<Particle> particles =
        last.members().isEmpty()
            ? starts.stream().map(scores -> Particle.of(scores, 1)).toList()
            : settled(last.members(), last.precisions()).stream()
                .map(
                    member ->
                        new Particle(
                            member.scores(), 1, member.replicate(), new double[0], new long[0]))
                .toList();
    return Posterior.of(context.priors, particles, last.history());
  }

  private State starting(List<Member> members, double[] precisions, FitHistory history) {
    return new State(
        members,
        precisions,
        members.stream().mapToDouble(member -> cost(member, precisions)).toArray(),
        history);
  }

  private State reopened(State state) {
    return state.with(state.history().reopened(FINISHED, affordsStep(state.history())));
  }

  /** Runs each member with two lots of luck, whose difference is chance and nothing else. */
  private State measureNoise(List<double[]> starts, State state) {
    long first = state.history().simulations();
    List<Trial> trials = new ArrayList<>();
    FitHistory history =
        context.simulateAll(
            state.history(),
            2 * size,
            k -> context.simulate(starts.get((int) k / 2), first + k, FitContext.Watcher.NONE),
            trials);
    if (!history.goesOn()) {
      return state.with(history);
    }
    trials.removeIf(trial -> trial.values() == null);
    List<Member> members = new ArrayList<>();
    List<double[]> differences = new ArrayList<>();
    // The model refuses values, not luck, so both runs of a member are gone or neither.
    for (int k = 0; k + 1 < trials.size(); k += 2) {
      Trial own = trials.get(k);
      members.add(
          new Member(own.replicate(), own.scores(), NoiseCovariance.gaps(context.target, own), 1));
      differences.add(
          new ArrayRealVector(NoiseCovariance.gaps(context.target, own))
              .subtract(
                  new ArrayRealVector(NoiseCovariance.gaps(context.target, trials.get(k + 1))))
              .toArray());
    }
    if (members.size() < 5) {
      throw context.tooFewPossible(history);
    }
    RealMatrix rows = MatrixUtils.createRealMatrix(differences.toArray(double[][]::new));
    NoiseCovariance scatter =
        NoiseCovariance.of(
            rows.transpose().multiply(rows).scalarMultiply(0.5 / members.size()), members.size());
    // Only the chance in an observation that the others do not share is forgiven. Luck that
    // persists, such as an early start, is for the member to make up, so that it ends near the
    // data.
    double[] precisions =
        IntStream.range(0, context.target.size())
            .mapToDouble(j -> scatter.precision().getEntry(j, j))
            .toArray();
    return starting(members, precisions, close(history, trials));
  }

  /** Steps every member, and undoes the steps that raise a cost by more than chance could. */
  private State move(KalmanStep kalman, State state) {
    double[] noise = state.precisions();
    List<Member> settled = settled(state.members(), noise);
    List<Trial> trials = new ArrayList<>();
    FitHistory history =
        context.simulateAll(
            state.history(),
            state.members().size(),
            k -> {
              Member own = state.members().get((int) k);
              // One that is stuck far behind sets out from another's place, with its own luck and
              // anchor.
              Member guide =
                  own.stride() == 1 || settled.contains(own)
                      ? own
                      : settled.get(
                          ((int) k + state.history().generations().size()) % settled.size());
              Member from =
                  new Member(
                      own.replicate(),
                      guide.scores(),
                      guide.gaps(),
                      guide.equals(own) ? own.stride() : 1);
              RealVector step = kalman.from(from.scores(), from.gaps(), fromAnchor(from));
              return context.simulate(
                  new ArrayRealVector(from.scores()).combine(1, from.stride(), step).toArray(),
                  own.replicate(),
                  FitContext.Watcher.NONE);
            },
            trials);
    List<Member> members = new ArrayList<>(state.members());
    double[] lowest = state.lowest().clone();
    // The cube root of a chi-square on p terms is near normal, with relative variance 2 / 9p
    // (Wilson and Hilferty 1931), and the difference of two has twice that.
    double allowance = StrictMath.pow(1 + LUCK * Math.sqrt(4.0 / 9 / noise.length), 3);

    for (int k = 0; k < trials.size(); k++) {
      Member before = members.get(k);
      Trial trial = trials.get(k);
      Member after =
          trial.values() == null
              ? before
              : new Member(
                  before.replicate(),
                  trial.scores(),
                  NoiseCovariance.gaps(context.target, trial),
                  Math.min(1, 2 * before.stride()));
      double cost = trial.values() == null ? Double.POSITIVE_INFINITY : cost(after, noise);
      members.set(
          k,
          cost < allowance * lowest[k]
              ? after
              : new Member(
                  before.replicate(), before.scores(), before.gaps(), before.stride() / 2));
      lowest[k] = Math.min(lowest[k], cost);
    }
    return new State(members, noise, lowest, history.goesOn() ? close(history, trials) : history);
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
        .subtract(new ArrayRealVector(context.priors.draw(context.draws(member.replicate()))));
  }

  private double cost(Member member, double[] precisions) {
    RealVector gaps = new ArrayRealVector(member.gaps());
    return Math.pow(fromAnchor(member).getNorm(), 2)
        + gaps.dotProduct(gaps.ebeMultiply(new ArrayRealVector(precisions)));
  }

  private boolean affordsStep(FitHistory history) {
    return history.simulations() + size <= (long) steps * size;
  }

  private FitHistory close(FitHistory history, List<Trial> trials) {
    return history.closeGeneration(
        LABEL,
        Map.of("misfit", context.medianMisfit(trials)),
        affordsStep(history) ? "" : FINISHED);
  }
}
