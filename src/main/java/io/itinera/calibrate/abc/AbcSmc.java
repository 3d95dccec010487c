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
import io.itinera.calibrate.core.Trial;
import io.itinera.calibrate.kalman.EnsembleKalman;
import io.itinera.calibrate.observation.Target;
import io.itinera.problem.Place;
import io.itinera.stats.ParetoSmoothing;
import io.itinera.stats.Summary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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
public final class AbcSmc implements Serializable {
  private static final long serialVersionUID = 1;

  /** The first runs cannot be stopped early, since there is no scale yet, so they are few. */
  static final int PILOT = 60;

  /** The acceptance rate is judged once so many acceptances would be expected at the limit. */
  private static final int LEAST_EXPECTED = 10;

  private static final String LABEL = "abc-smc";

  public static final Method METHOD = new Definition();

  private record Definition() implements SimulationMethod {
    @Override
    public String label() {
      return LABEL;
    }

    @Override
    public Set<String> keys() {
      return Set.of(
          "particles", "adjust", "regression", "warmStart", "stop.tolerance", "stop.acceptance");
    }

    @Override
    public Set<String> mayGrow() {
      return Set.of("budget", "particles");
    }

    @Override
    public int defaultParticles(long budget) {
      return (int) Math.min(1000, Math.max(budget / 100, Math.min(200, budget / 10)));
    }

    @Override
    public long leastBudget(Calibration calibration) {
      return calibration.settings().warmStart()
          + Math.max(FitContext.LEAST_SIMULATIONS, calibration.settings().particles());
    }

    @Override
    public void check(Calibration calibration, Function<String, Place> key) {
      long warmStart = calibration.settings().warmStart();
      if (warmStart > 0) {
        EnsembleKalman.checkEnsemble(calibration, EnsembleKalman.members(warmStart), key);
      }
    }

    @Override
    public Posterior fit(FitContext context) {
      long warmStart = context.settings.warmStart();
      return new AbcSmc(context)
          .run(
              warmStart == 0
                  ? null
                  : new EnsembleKalman(context, warmStart, EnsembleKalman.members(warmStart))
                      .run());
    }

    @Override
    public String convergenceNote() {
      return SimulationMethod.super.convergenceNote()
          + " Tolerances are on scales that adapt, so they need not fall.";
    }
  }

  /** A particle has passed every one of the criteria. */
  record State(
      List<Particle> particles,
      List<AcceptanceCriterion> criteria,
      @JsonProperty("account") FitHistory history)
      implements FitContext.Stage {}

  private record Candidate(Trial trial, boolean accepted, double logWeight)
      implements Serializable {}

  private final FitContext context;
  private final Target target;
  private final Summaries summaries;
  private final Settings settings;

  AbcSmc(FitContext context) {
    this.context = context;
    target = context.target;
    summaries = new Summaries(target);
    settings = context.settings;
  }

  /** A warm start only shapes the first proposals; the weights still answer to the prior. */
  Posterior run(@Nullable Posterior warmStart) {
    Proposal first =
        warmStart == null
            ? Proposal.prior(context.priors.size())
            : Proposal.around(warmStart.particles());
    FitHistory spent = warmStart == null ? FitHistory.EMPTY : warmStart.history().stop("");
    State last =
        context.iterate(
            LABEL,
            State.class,
            () -> new State(List.of(), List.of(), spent),
            state ->
                new State(
                    state.particles(),
                    state.criteria(),
                    state
                        .history()
                        .reopened(
                            FitContext.BUDGET_SPENT,
                            state.history().simulations() < settings.budget())),
            state -> {
              State next = next(state, first);
              context.show(next.particles(), next.history());
              return next;
            });
    ParetoSmoothing smoothing = ParetoSmoothing.of(Particle.weights(last.particles()));
    double[] weights = smoothing.weights();
    List<Particle> particles =
        IntStream.range(0, weights.length)
            .mapToObj(k -> last.particles().get(k).withWeight(weights[k]))
            .toList();
    return Posterior.of(
            context.priors,
            settings.adjust() ? RegressionAdjustment.apply(particles, summaries) : particles,
            last.history())
        .smoothedFrom(
            new Posterior.RawWeights(Particle.effectiveSize(last.particles()), smoothing.shape()));
  }

  private State next(State state, Proposal first) {
    if (state.particles().isEmpty()) {
      return new Generation(
              state.history(), List.of(), List.of(), first, Math.min(PILOT, settings.particles()))
          .run();
    }
    if (!state.criteria().isEmpty() && state.particles().size() < settings.particles()) {
      // A smaller budget cut this generation short, so it is filled before the tolerance falls.
      return new Generation(
              state.history(),
              state.particles(),
              state.criteria(),
              Proposal.around(state.particles()),
              settings.particles())
          .run();
    }
    AcceptanceCriterion criterion = tighten(state.particles());
    List<Particle> kept =
        state.particles().stream()
            .filter(particle -> criterion.accepts(summaries, particle.values()))
            .toList();
    boolean enough = Particle.effectiveSize(kept) >= 2 * context.priors.size() + 5;
    // The pilot is too small to shape a kernel.
    Proposal proposal =
        state.criteria().isEmpty() ? first : Proposal.around(enough ? kept : state.particles());
    State next =
        new Generation(
                state.history(),
                kept,
                Stream.concat(state.criteria().stream(), Stream.of(criterion)).toList(),
                proposal,
                settings.particles())
            .run();
    // If all distances were equal nothing was kept, and a stop may come before there are others.
    return kept.isEmpty() && next.particles().size() < state.particles().size() / 2
        ? new State(state.particles(), state.criteria(), next.history())
        : next;
  }

  private AcceptanceCriterion tighten(List<Particle> particles) {
    AcceptanceCriterion criterion = AcceptanceCriterion.adaptedTo(particles, summaries);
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
    private final List<AcceptanceCriterion> criteria;
    private final Proposal proposal;
    private final int wanted;
    private final long firstReplicate;
    private final List<Candidate> accepted = new ArrayList<>();
    private FitHistory history;
    private String stopped = "";

    Generation(
        FitHistory history,
        List<Particle> kept,
        List<AcceptanceCriterion> criteria,
        Proposal proposal,
        int size) {
      this.history = history;
      this.kept = kept;
      this.criteria = criteria;
      this.proposal = proposal;
      wanted = size - kept.size();
      firstReplicate = history.simulations();
    }

    State run() {
      context.executor.spread(
          wanted > 0 ? settings.budget() - firstReplicate : 0,
          index -> propose(firstReplicate + index),
          this::take);
      List<Particle> particles = merged();
      if (criteria.isEmpty() && particles.size() < 2) {
        throw context.tooFewPossible(history);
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
      return new State(particles, criteria, history.closeGeneration(LABEL, figures, stopped));
    }

    private AcceptanceCriterion newest() {
      return criteria.get(criteria.size() - 1);
    }

    private long tried() {
      return history.simulations() - firstReplicate;
    }

    private Candidate propose(long replicate) {
      Trial trial =
          context.simulate(
              proposal.draw(context.draws(replicate)),
              replicate,
              criteria.isEmpty() ? FitContext.Watcher.NONE : newest().watcher(summaries));
      double[] values = trial.values();
      // The scales change, so only passing all criteria makes each target lie within the last.
      boolean passes =
          values != null
              && criteria.stream().allMatch(criterion -> criterion.accepts(summaries, values));
      return new Candidate(trial, passes, passes ? proposal.logWeight(trial.scores()) : 0);
    }

    private boolean take(Candidate candidate) {
      history = history.plus(candidate.trial());
      if (candidate.accepted()) {
        accepted.add(candidate);
      }
      context.progress.reach(history.simulations());
      // Whatever the clock says, there has to be a sample to return.
      stopped = criteria.isEmpty() && accepted.size() < 2 ? "" : context.limit(history);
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
