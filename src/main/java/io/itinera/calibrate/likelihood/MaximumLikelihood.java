package io.itinera.calibrate.likelihood;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.prior.PriorFamily;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.expression.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Searches from random starts, a round at a time, until several end at the same best height or the
 * budget is spent. Priors give only the ranges and their axes.
 */
public final class MaximumLikelihood {
  /** Searches agree if their heights are this close. */
  private static final double AGREEMENT = 0.01;

  private static final int AGREEING = 4;

  /** A positive range that spans more than this ratio is searched on a log axis. */
  private static final double LOG_AXIS_RATIO = 100;

  private static final String LABEL = "maximum-likelihood";

  public static final Method METHOD = new Definition();

  private record Definition() implements LikelihoodMethod {
    @Override
    public String label() {
      return LABEL;
    }

    @Override
    public String hubName() {
      return "max_likelihood";
    }

    @Override
    public Set<String> keys() {
      return Set.of("likelihood");
    }

    @Override
    public Result result() {
      return Result.POINT;
    }

    @Override
    public long leastBudget(Calibration calibration) {
      return 100L * calibration.settings().particles();
    }

    @Override
    public Posterior fit(FitContext context) {
      return new MaximumLikelihood(context).run();
    }

    @Override
    public List<String> cautions(Calibration calibration, Posterior posterior) {
      List<String> cautions = new ArrayList<>();
      if (calibration.scenario().hasNoise()) {
        cautions.add(
            "Maximum likelihood takes the scenario's noise at its mean. mcmc and hmc sample it.");
      }
      List<FitHistory.Generation> rounds = posterior.history().generations();
      if (rounds.get(rounds.size() - 1).figures().getOrDefault("searches agreeing", 0.0) < 2) {
        cautions.add(
            "No two searches ended at the same best fit, so a better one may exist. Raise the"
                + " budget.");
      }
      return cautions;
    }
  }

  /** The ends of the searches so far, best first. */
  record State(List<Objective.Point> peaks, @JsonProperty("account") FitHistory history)
      implements FitContext.Stage {}

  private record Search(Objective objective, Objective.Point peak) {}

  private final FitContext context;
  private final double[] logRatios;

  MaximumLikelihood(FitContext context) {
    this.context = context;
    logRatios =
        context.priors.list().stream()
            .mapToDouble(
                prior -> {
                  double[] ends =
                      prior.family() == PriorFamily.UNIFORM && !prior.isShared()
                          ? prior.argumentValues(Map.of())
                          : new double[2];
                  return ends[0] > 0 && ends[1] > LOG_AXIS_RATIO * ends[0]
                      ? StrictMath.log(ends[1] / ends[0])
                      : 0;
                })
            .toArray();
  }

  Posterior run() {
    State last =
        context.iterate(
            LABEL,
            State.class,
            () -> new State(List.of(), FitHistory.EMPTY),
            state ->
                new State(
                    state.peaks(),
                    state
                        .history()
                        .reopened(FitContext.BUDGET_SPENT, affordsRound(state.history()))),
            this::next);
    if (last.peaks().get(0).height() == Objective.IMPOSSIBLE) {
      throw context.tooFewPossible(last.history());
    }
    return Posterior.of(
        context.priors,
        List.of(Particle.of(scores(last.peaks().get(0).position()), 1)),
        last.history());
  }

  private boolean affordsRound(FitHistory history) {
    return context.settings.budget() - history.simulations()
        >= 50L * context.settings.particles() * logRatios.length;
  }

  private State next(State state) {
    int starts = context.settings.particles();
    long each = (context.settings.budget() - state.history().simulations()) / starts;
    List<Search> searches =
        context.executor.map(
            starts,
            k -> {
              KeyedRandom draws = context.draws(state.peaks().size() + k);
              double[] start = new double[logRatios.length];
              Arrays.setAll(start, i -> draws.nextDouble());
              Objective objective = new Objective(context);
              return new Search(
                  objective,
                  objective.climb(
                      position -> objective.logLikelihood(scores(position), Noise.NONE),
                      start,
                      0.2,
                      each,
                      draws.nextLong()));
            });
    FitHistory history = state.history();
    for (Search search : searches) {
      history = search.objective().charge(history);
    }
    List<Objective.Point> peaks =
        Stream.concat(state.peaks().stream(), searches.stream().map(Search::peak))
            .sorted(Comparator.comparingDouble(peak -> -peak.height()))
            .toList();
    double best = peaks.get(0).height();
    long agreeing = peaks.stream().filter(peak -> peak.height() >= best - AGREEMENT).count();

    String stopped =
        agreeing >= AGREEING
            ? agreeing + " of " + peaks.size() + " searches agreed"
            : affordsRound(history) ? context.limit(history) : FitContext.BUDGET_SPENT;
    return new State(
        peaks,
        history.closeGeneration(
            LABEL,
            Map.of("log-likelihood", best, "searches agreeing", (double) agreeing),
            stopped));
  }

  /**
   * A cosine folds the search space into the priors' ranges, so an optimum on a bound is smooth.
   */
  private double[] scores(double[] position) {
    double[] scores = new double[position.length];
    Arrays.setAll(
        scores,
        i -> {
          double level = (1 - StrictMath.cos(Math.PI * position[i])) / 2;
          return PriorFamily.score(
              logRatios[i] == 0
                  ? level
                  : StrictMath.expm1(level * logRatios[i]) / StrictMath.expm1(logRatios[i]));
        });
    return scores;
  }
}
