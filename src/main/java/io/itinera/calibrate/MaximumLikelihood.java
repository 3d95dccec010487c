package io.itinera.calibrate;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Noise;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Searches from random starts, a round at a time, until several end at the same best height or the
 * budget is spent. Priors give only the ranges and their axes.
 */
final class MaximumLikelihood {
  /** Searches agree if their heights are this close. */
  private static final double AGREEMENT = 0.01;

  private static final int AGREEING = 4;

  /** A positive range that spans more than this ratio is searched on a log axis. */
  private static final double LOG_AXIS_RATIO = 100;

  /** The ends of the searches so far, best first. */
  record State(List<Climber.Point> peaks, Account account) implements Workbench.Stage {}

  private record Search(Climber climber, Climber.Point peak) {}

  private final Workbench bench;
  private final double[] logRatios;

  MaximumLikelihood(Workbench bench) {
    this.bench = bench;
    logRatios =
        bench.priors.list().stream()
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
        bench.iterate(
            Method.MAXIMUM_LIKELIHOOD.label(),
            State.class,
            () -> new State(List.of(), Account.EMPTY),
            this::next);
    if (last.peaks().get(0).height() == Climber.IMPOSSIBLE) {
      throw bench.tooFewPossible(last.account());
    }
    return Posterior.of(
        bench.priors,
        List.of(Particle.of(scores(last.peaks().get(0).position()), 1)),
        last.account());
  }

  private State next(State state) {
    int starts = bench.settings.particles();
    long each = (bench.settings.budget() - state.account().simulations()) / starts;
    List<Search> searches =
        bench.executor.map(
            starts,
            k -> {
              KeyedRandom draws = bench.draws(state.peaks().size() + k);
              double[] start = new double[logRatios.length];
              Arrays.setAll(start, i -> draws.nextDouble());
              Climber climber = new Climber(bench);
              return new Search(
                  climber,
                  climber.climb(
                      position -> climber.logLikelihood(scores(position), Noise.NONE),
                      start,
                      0.2,
                      each,
                      draws.nextLong()));
            });
    Account account = state.account();
    for (Search search : searches) {
      account = search.climber().charge(account);
    }
    List<Climber.Point> peaks =
        Stream.concat(state.peaks().stream(), searches.stream().map(Search::peak))
            .sorted(Comparator.comparingDouble(peak -> -peak.height()))
            .toList();
    double best = peaks.get(0).height();
    long agreeing = peaks.stream().filter(peak -> peak.height() >= best - AGREEMENT).count();
    boolean affordable =
        bench.settings.budget() - account.simulations() >= 50L * starts * logRatios.length;
    String stopped =
        agreeing >= AGREEING
            ? agreeing + " of " + peaks.size() + " searches agreed"
            : affordable ? bench.limit(account) : Workbench.BUDGET_SPENT;
    return new State(
        peaks,
        account.closeGeneration(
            Method.MAXIMUM_LIKELIHOOD,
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
