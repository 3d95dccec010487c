package io.itinera.calibrate.core;

import io.itinera.BadInputException;
import io.itinera.calibrate.observation.Target;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.Trajectory;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.execute.Executor;
import io.itinera.execute.Job;
import io.itinera.execute.Progress;
import io.itinera.stats.Summary;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** What every method needs during a fit: simulations, the time limit, and a checkpointed loop. */
public final class FitContext implements Serializable {
  private static final long serialVersionUID = 1;

  public static final String BUDGET_SPENT = "the budget was spent";
  public static final String TIME_UP = "the time limit was reached";

  /** A method's state between generations. Everything that follows depends on it alone. */
  public interface Stage extends Serializable {
    FitHistory history();
  }

  /**
   * Sees a run's values, of which the first so many are known, and says whether it is still of use.
   */
  @FunctionalInterface
  public interface Watcher {
    Watcher NONE = (values, known) -> true;

    boolean accepts(double[] values, int known);
  }

  /** Below this many simulations, no sample says anything. */
  public static final long LEAST_SIMULATIONS = 50;

  private static final String CLOCK = "seconds";

  public final Calibration calibration;
  public final Settings settings;
  public final Priors priors;
  public final Target target;

  /** The budget that the fit began with, which a resumed one may have raised. */
  public final long firstBudget;

  // These stay behind when a job is sent to a cluster.
  public final transient Executor executor;
  public final transient Progress progress;
  private final transient Checkpoints checkpoints;
  private final long began = System.nanoTime();
  private final double earlierSeconds;

  public FitContext(
      Calibration calibration, Executor executor, Progress progress, Checkpoints checkpoints) {
    this.calibration = calibration;
    this.executor = executor;
    this.progress = progress;
    this.checkpoints = checkpoints;
    settings = calibration.settings();
    priors = calibration.priors();
    target = calibration.target();
    firstBudget = checkpoints.firstBudget().orElse(settings.budget());
    earlierSeconds = checkpoints.load(CLOCK, Double.class).orElse(0.0);
  }

  /** Takes generations until one says to stop, with a checkpoint after each. */
  public <S extends Stage> S iterate(
      String stage, Class<S> type, Supplier<S> first, UnaryOperator<S> next) {
    return iterate(stage, type, first, UnaryOperator.identity(), next);
  }

  /** Likewise. If the budget has grown, {@code reopen} may lift the stop of a stored state. */
  public <S extends Stage> S iterate(
      String stage,
      Class<S> type,
      Supplier<S> first,
      UnaryOperator<S> reopen,
      UnaryOperator<S> next) {
    S state =
        checkpoints
            .load(stage, type)
            .map(stored -> settings.budget() > firstBudget ? reopen.apply(stored) : stored)
            .orElseGet(first);
    while (state.history().goesOn()) {
      progress.note("round " + (state.history().generations().size() + 1));
      state = next.apply(state);
      checkpoints.save(Map.of(stage, state, CLOCK, seconds()));
      progress.reach(state.history().simulations());
    }
    return state;
  }

  /** The stored state of a stage that is no longer written. */
  public <S> Optional<S> stored(String stage, Class<S> type) {
    return checkpoints.load(stage, type);
  }

  public <S> Optional<S> loadLarge(String name, Class<S> type) {
    return checkpoints.loadLarge(name, type);
  }

  public void saveLarge(String name, Object state) {
    checkpoints.saveLarge(name, state);
  }

  public void show(List<Particle> particles, FitHistory history) {
    checkpoints.see(() -> Posterior.of(priors, particles, history));
  }

  private double seconds() {
    return earlierSeconds + (System.nanoTime() - began) / 1e9;
  }

  public boolean timeIsUp() {
    return seconds() >= settings.seconds();
  }

  /** The reason to stop that the budget or the clock gives; otherwise empty. */
  public String limit(FitHistory history) {
    return history.simulations() >= settings.budget() ? BUDGET_SPENT : timeIsUp() ? TIME_UP : "";
  }

  /** The stream from which the parameters of a numbered simulation are proposed. */
  public KeyedRandom draws(long replicate) {
    return new KeyedRandom()
        .seek(Keys.replicate(calibration.seed(), replicate), Purpose.PROPOSAL, 0);
  }

  /** Simulates up to the last fitted observation, or until the watcher gives up. */
  public Trial simulate(double[] scores, long replicate, Watcher watcher) {
    long key = Keys.replicate(calibration.seed(), replicate);
    Run run = new Run(watcher, key);
    try {
      calibration
          .engine()
          .run(calibration.fitted().model(priors.values(scores)), key, InfectionListener.NONE, run);
    } catch (BadInputException e) {
      return new Trial(replicate, scores, null, String.valueOf(e.getMessage()));
    }
    return new Trial(replicate, scores, run.rejected ? null : run.values, "");
  }

  /** Adds some simulations to {@code trials}. If the clock cuts them short, the history says so. */
  public FitHistory simulateAll(FitHistory before, int count, Job<Trial> job, List<Trial> trials) {
    executor.spread(
        count,
        job,
        trial -> {
          trials.add(trial);
          progress.reach(before.simulations() + trials.size());
          return !timeIsUp();
        });
    FitHistory history = before;
    for (Trial trial : trials) {
      history = history.plus(trial);
    }
    return trials.size() < count ? history.stop(TIME_UP) : history;
  }

  public double medianMisfit(List<Trial> trials) {
    double[] misfits =
        trials.stream()
            .map(Trial::values)
            .filter(Objects::nonNull)
            .mapToDouble(target::misfit)
            .toArray();
    return misfits.length == 0 ? Double.NaN : Summary.of(misfits).q50();
  }

  private final class Run implements Predicate<Trajectory> {
    private final Watcher watcher;
    private final long key;
    private final double[] values = new double[target.length()];
    private int next;
    private boolean rejected;

    Run(Watcher watcher, long key) {
      this.key = key;
      this.watcher = watcher;
    }

    @Override
    public boolean test(Trajectory trajectory) {
      int first = next;
      next = target.fill(trajectory, first, values);
      target.drawSamples(trajectory, first, next, values, key);
      rejected = !watcher.accepts(values, next);
      return !rejected && next < values.length;
    }
  }

  public BadInputException tooFewPossible(FitHistory history) {
    return calibration
        .place()
        .withDetail("priors")
        .problem(
            "too few simulations were usable: the model refused "
                + history.impossible()
                + " of "
                + history.simulations(),
            "Narrow the priors, or raise the budget or the time limit."
                + (history.refusal().isEmpty() ? "" : " The first refusal: " + history.refusal()));
  }

  /** {@code share} is the warm-up's part of the budget, in words. */
  public BadInputException notWarmedUp(String share) {
    return calibration
        .place()
        .withDetail("stop")
        .problem(
            "time ran out before the chains had warmed up",
            "Allow more minutes, or lower the budget, " + share + " of which is warm-up.");
  }
}
