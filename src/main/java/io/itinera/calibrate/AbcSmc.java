package io.itinera.calibrate;

import io.itinera.stats.ParetoSmoothing;
import io.itinera.stats.Summary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sequential ABC with importance weights (Beaumont et al. 2009) and adaptive scales (Prangle 2017).
 *
 * <p>Each generation sets its tolerance at the median distance. The closer half is already a sample
 * of the new target, so it stays, and new particles fill the other half. A stop inside a generation
 * therefore still leaves a valid sample at the newest tolerance.
 */
final class AbcSmc implements Serializable {
  private static final long serialVersionUID = 1;

  /** The first runs cannot be stopped early, since there is no scale yet, so they are few. */
  static final int PILOT = 60;

  /** The acceptance rate is judged once so many acceptances would be expected at the limit. */
  private static final int LEAST_EXPECTED = 10;

  /** A particle has passed every one of the criteria. */
  record State(List<Particle> particles, List<Criterion> criteria, Account account)
      implements Workbench.Stage {}

  private record Candidate(Trial trial, boolean accepted, double logWeight)
      implements Serializable {}

  private final Workbench bench;
  private final Target target;
  private final Summaries summaries;
  private final Settings settings;

  AbcSmc(Workbench bench) {
    this.bench = bench;
    target = bench.target;
    summaries = new Summaries(target);
    settings = bench.settings;
  }

  /** A warm start only shapes the first proposals; the weights still answer to the prior. */
  Posterior run(@Nullable Posterior warmStart) {
    Proposal first =
        warmStart == null
            ? Proposal.prior(bench.priors.size())
            : Proposal.around(warmStart.particles());
    Account spent = warmStart == null ? Account.EMPTY : warmStart.account().stop("");
    State last =
        bench.iterate(
            Method.ABC_SMC.label(),
            State.class,
            () -> new State(List.of(), List.of(), spent),
            state -> {
              State next = next(state, first);
              bench.show(next.particles(), next.account());
              return next;
            });
    double[] weights = ParetoSmoothing.of(Particle.weights(last.particles())).weights();
    List<Particle> particles =
        IntStream.range(0, weights.length)
            .mapToObj(k -> last.particles().get(k).withWeight(weights[k]))
            .toList();
    return Posterior.of(
        bench.priors,
        settings.adjust() ? RegressionAdjustment.apply(particles, summaries) : particles,
        last.account());
  }

  private State next(State state, Proposal first) {
    if (state.particles().isEmpty()) {
      return new Generation(
              state.account(), List.of(), List.of(), first, Math.min(PILOT, settings.particles()))
          .run();
    }
    Criterion criterion = tighten(state.particles());
    List<Particle> kept =
        state.particles().stream()
            .filter(particle -> criterion.accepts(summaries, particle.values()))
            .toList();
    boolean enough = Particle.effectiveSize(kept) >= 2 * bench.priors.size() + 5;
    // The pilot is too small to shape a kernel.
    Proposal proposal =
        state.criteria().isEmpty() ? first : Proposal.around(enough ? kept : state.particles());
    State next =
        new Generation(
                state.account(),
                kept,
                Stream.concat(state.criteria().stream(), Stream.of(criterion)).toList(),
                proposal,
                settings.particles())
            .run();
    // When every distance was the same nothing was kept, and a stop may have come before a
    // successor.
    return kept.isEmpty() && next.particles().size() < state.particles().size() / 2
        ? new State(state.particles(), state.criteria(), next.account())
        : next;
  }

  private Criterion tighten(List<Particle> particles) {
    Criterion criterion = Criterion.adaptedTo(particles, summaries);
    double[] distances =
        particles.stream()
            .mapToDouble(particle -> criterion.distance(summaries, particle.values()))
            .sorted()
            .toArray();
    double median = distances[(distances.length - 1) / 2];
    // Counts tie, and a tolerance that drops nobody would never move.
    double tolerance = median == distances[distances.length - 1] ? Math.nextDown(median) : median;
    return criterion.withTolerance(Math.max(settings.tolerance(), tolerance));
  }

  /** Adds particles to those kept, until there are enough or it is time to stop. */
  private final class Generation implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<Particle> kept;
    private final List<Criterion> criteria;
    private final Proposal proposal;
    private final int wanted;
    private final long firstReplicate;
    private final List<Candidate> accepted = new ArrayList<>();
    private Account account;
    private String stopped = "";

    Generation(
        Account account,
        List<Particle> kept,
        List<Criterion> criteria,
        Proposal proposal,
        int size) {
      this.account = account;
      this.kept = kept;
      this.criteria = criteria;
      this.proposal = proposal;
      wanted = size - kept.size();
      firstReplicate = account.simulations();
    }

    State run() {
      bench.executor.spread(
          wanted > 0 ? settings.budget() - firstReplicate : 0,
          index -> propose(firstReplicate + index),
          this::take);
      List<Particle> particles = merged();
      if (criteria.isEmpty() && particles.size() < 2) {
        throw bench.tooFewPossible(account);
      }
      Map<String, Double> figures = new HashMap<>();
      figures.put("acceptance", (double) accepted.size() / Math.max(1, tried()));
      figures.put("effective sample size", Particle.effectiveSize(particles));
      if (!particles.isEmpty()) {
        figures.put(
            "misfit",
            Summary.of(
                    particles.stream()
                        .mapToDouble(particle -> target.misfit(particle.values()))
                        .toArray())
                .q50());
      }
      if (!criteria.isEmpty()) {
        figures.put("tolerance", newest().tolerance());
        stopped =
            stopped.isEmpty() && newest().tolerance() <= settings.tolerance()
                ? "the tolerance was reached"
                : stopped;
      }
      return new State(
          particles, criteria, account.closeGeneration(Method.ABC_SMC, figures, stopped));
    }

    private Criterion newest() {
      return criteria.get(criteria.size() - 1);
    }

    private long tried() {
      return account.simulations() - firstReplicate;
    }

    private Candidate propose(long replicate) {
      Trial trial =
          bench.simulate(
              proposal.draw(bench.draws(replicate)),
              replicate,
              criteria.isEmpty() ? Workbench.Watcher.NONE : newest().watcher(summaries));
      double[] values = trial.values();
      // The scales change, so only passing all criteria makes each target lie within the last.
      boolean passes =
          values != null
              && criteria.stream().allMatch(criterion -> criterion.accepts(summaries, values));
      return new Candidate(trial, passes, passes ? proposal.logWeight(trial.scores()) : 0);
    }

    private boolean take(Candidate candidate) {
      account = account.plus(candidate.trial());
      if (candidate.accepted()) {
        accepted.add(candidate);
      }
      bench.progress.reach(account.simulations());
      // Whatever the clock says, there has to be a sample to return.
      stopped = criteria.isEmpty() && accepted.size() < 2 ? "" : bench.limit(account);
      double expected = tried() * settings.acceptance();
      if (stopped.isEmpty() && expected >= LEAST_EXPECTED && accepted.size() < expected) {
        stopped = "the acceptance rate fell below its limit";
      }
      return stopped.isEmpty() && accepted.size() < wanted;
    }

    /**
     * The kept and the new are two unbiased importance samples of one target, and count by their
     * sizes. Counting them by effective size would discount just those samples that reach into the
     * tails.
     */
    private List<Particle> merged() {
      double share = (double) accepted.size() / Math.max(1, accepted.size() + kept.size());
      return Stream.concat(
              kept.stream().map(particle -> particle.withWeight(particle.weight() * (1 - share))),
              accepted.stream()
                  .map(
                      candidate ->
                          Particle.accepted(
                              candidate.trial(),
                              StrictMath.exp(Math.max(-600, candidate.logWeight()))
                                  / tried()
                                  * share)))
          .toList();
    }
  }
}
