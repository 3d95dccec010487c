package io.itinera.calibrate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Draws from the prior, and keeps the closest. A pilot fixes the scales; after it, a run is given
 * up once it is further off than the worst one kept.
 */
final class AbcRejection implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int BATCHES = 20;

  /** The scales are empty until the pilot has run. */
  record State(List<Particle> closest, double[] scales, Account account)
      implements Workbench.Stage {}

  private record Ranked(Particle particle, double distance) {}

  private final Workbench bench;
  private final Target target;
  private final Summaries summaries;
  private final Settings settings;
  private Account account = Account.EMPTY;

  AbcRejection(Workbench bench) {
    this.bench = bench;
    target = bench.target;
    summaries = new Summaries(target);
    settings = bench.settings;
  }

  Posterior run() {
    State last =
        bench.iterate(
            Method.ABC_REJECTION.label(),
            State.class,
            () -> new State(List.of(), new double[0], Account.EMPTY),
            this::next);
    return Posterior.of(
        bench.priors,
        settings.adjust() ? RegressionAdjustment.apply(last.closest(), summaries) : last.closest(),
        last.account());
  }

  private State next(State state) {
    account = state.account();
    long first = account.simulations();
    boolean pilot = state.scales().length == 0;
    // Batches double at first, while the worst one kept is still improving quickly.
    long size =
        pilot
            ? Math.max(AbcSmc.PILOT, settings.particles())
            : Math.min(first, Math.max(settings.particles(), settings.budget() / BATCHES));
    Criterion bar =
        new Criterion(
            state.scales(),
            state.closest().size() < settings.particles()
                ? Double.POSITIVE_INFINITY
                : worst(state.closest(), state.scales()));
    List<Particle> pool = new ArrayList<>(state.closest());
    bench.executor.spread(
        Math.min(size, settings.budget() - first),
        index ->
            bench.simulate(
                bench.priors.draw(bench.draws(first + index)),
                first + index,
                pilot ? Workbench.Watcher.NONE : bar.watcher(summaries)),
        trial -> {
          account = account.plus(trial);
          if (trial.values() != null) {
            pool.add(Particle.accepted(trial, 1));
          }
          bench.progress.reach(account.simulations());
          return pool.size() < 2 || !bench.timeIsUp();
        });
    if (pool.size() < 2) {
      throw bench.tooFewPossible(account);
    }
    Criterion criterion = pilot ? Criterion.adaptedTo(pool, summaries) : bar;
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
            : closest.size() < settings.acceptance() * account.simulations()
                ? "the acceptance rate fell below its limit"
                : bench.limit(account);
    Map<String, Double> figures =
        Map.of(
            "tolerance",
            tolerance,
            "acceptance",
            (double) closest.size() / account.simulations(),
            "misfit",
            target.misfit(closest.get(closest.size() / 2).values()));
    return new State(
        closest,
        criterion.scales(),
        account.closeGeneration(Method.ABC_REJECTION, figures, stopped));
  }

  private double worst(List<Particle> closest, double[] scales) {
    return new Criterion(scales, 0).distance(summaries, closest.get(closest.size() - 1).values());
  }
}
