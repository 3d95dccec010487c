package io.itinera.calibrate.abc;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.core.Settings;
import io.itinera.calibrate.core.SimulationMethod;
import io.itinera.calibrate.observation.Target;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Draws from the prior, and keeps the closest. A pilot fixes the scales; after it, a run is given
 * up once it is further off than the worst one kept.
 */
public final class AbcRejection implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int BATCHES = 20;

  private static final String LABEL = "abc-rejection";

  public static final Method METHOD = new Definition();

  private record Definition() implements SimulationMethod {
    @Override
    public String label() {
      return LABEL;
    }

    @Override
    public Set<String> keys() {
      return Set.of("particles", "adjust", "regression", "stop.tolerance", "stop.acceptance");
    }

    @Override
    public Set<String> mayGrow() {
      return Set.of("budget");
    }

    @Override
    public int defaultParticles(long budget) {
      return (int) Math.min(1000, Math.max(budget / 100, Math.min(100, budget / 5)));
    }

    @Override
    public long leastBudget(Calibration calibration) {
      return Math.max(FitContext.LEAST_SIMULATIONS, calibration.settings().particles());
    }

    @Override
    public Posterior fit(FitContext context) {
      return new AbcRejection(context).run();
    }
  }

  /** The scales are empty until the pilot has run. */
  record State(List<Particle> closest, double[] scales, @JsonProperty("account") FitHistory history)
      implements FitContext.Stage {}

  private record Ranked(Particle particle, double distance) {}

  private final FitContext context;
  private final Target target;
  private final Summaries summaries;
  private final Settings settings;
  private FitHistory history = FitHistory.EMPTY;

  AbcRejection(FitContext context) {
    this.context = context;
    target = context.target;
    summaries = new Summaries(target);
    settings = context.settings;
  }

  Posterior run() {
    State last =
        context.iterate(
            LABEL,
            State.class,
            () -> new State(List.of(), new double[0], FitHistory.EMPTY),
            state ->
                new State(
                    state.closest(),
                    state.scales(),
                    state
                        .history()
                        .reopened(
                            FitContext.BUDGET_SPENT,
                            state.history().simulations() < settings.budget())),
            this::next);
    return Posterior.of(
        context.priors,
        settings.adjust() ? RegressionAdjustment.apply(last.closest(), summaries) : last.closest(),
        last.history());
  }

  private State next(State state) {
    history = state.history();
    long first = history.simulations();
    boolean pilot = state.scales().length == 0;
    // Batches double at first, while the worst one kept is still improving quickly.
    long size =
        pilot
            ? Math.max(AbcSmc.PILOT, settings.particles())
            : Math.min(first, Math.max(settings.particles(), settings.budget() / BATCHES));
    AcceptanceCriterion bar =
        new AcceptanceCriterion(
            state.scales(),
            state.closest().size() < settings.particles()
                ? Double.POSITIVE_INFINITY
                : worst(state.closest(), state.scales()));
    List<Particle> pool = new ArrayList<>(state.closest());
    context.executor.spread(
        Math.min(size, settings.budget() - first),
        index ->
            context.simulate(
                context.priors.draw(context.draws(first + index)),
                first + index,
                pilot ? FitContext.Watcher.NONE : bar.watcher(summaries)),
        trial -> {
          history = history.plus(trial);
          if (trial.values() != null) {
            pool.add(Particle.accepted(trial, 1));
          }
          context.progress.reach(history.simulations());
          return pool.size() < 2 || !context.timeIsUp();
        });
    if (pool.size() < 2) {
      throw context.tooFewPossible(history);
    }
    AcceptanceCriterion criterion = pilot ? AcceptanceCriterion.adaptedTo(pool, summaries) : bar;
    List<Particle> closest =
        pool.stream()
            .map(particle -> new Ranked(particle, criterion.distance(summaries, particle.values())))
            .sorted(Comparator.comparingDouble(Ranked::distance))
            .limit(settings.particles())
            .map(Ranked::particle)
            .toList();
    double tolerance = worst(closest, criterion.scales());
    String stopped =
        tolerance <= settings.tolerance() && closest.size() == settings.particles()
            ? "the tolerance was reached"
            : closest.size() < settings.acceptance() * history.simulations()
                ? "the acceptance rate fell below its limit"
                : context.limit(history);
    Map<String, Double> figures =
        Map.of(
            "tolerance",
            tolerance,
            "acceptance",
            (double) closest.size() / history.simulations(),
            "misfit",
            target.misfit(closest.get(closest.size() / 2).values()));
    return new State(closest, criterion.scales(), history.closeGeneration(LABEL, figures, stopped));
  }

  private double worst(List<Particle> closest, double[] scales) {
    return new AcceptanceCriterion(scales, 0)
        .distance(summaries, closest.get(closest.size() - 1).values());
  }
}
