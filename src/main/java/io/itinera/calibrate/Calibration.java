package io.itinera.calibrate;

import io.itinera.engine.Engine;
import io.itinera.engine.random.KeyedNoise;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.model.Scenario;
import io.itinera.problem.Place;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A fitting problem.
 *
 * @param observed every series, with its held-out periods
 * @param lastFittedDay periods that end after this day are held out
 * @param place the file that states the problem
 */
public record Calibration(
    Scenario scenario,
    Engine engine,
    long seed,
    Priors priors,
    List<Series> observed,
    int lastFittedDay,
    Target target,
    Settings settings,
    Place place)
    implements Serializable {

  /** Fits, going on from any checkpoint that there is. */
  public Posterior fit(Executor executor, Progress progress, Checkpoints checkpoints) {
    Workbench bench = new Workbench(this, executor, progress, checkpoints);
    progress.begin("Calibrating", settings.budget());
    return switch (settings.method()) {
      case ABC_REJECTION -> new AbcRejection(bench).run();
      case ABC_SMC ->
          new AbcSmc(bench)
              .run(
                  settings.warmStart() == 0
                      ? null
                      : new EnsembleKalman(
                              bench,
                              settings.warmStart(),
                              EnsembleKalman.members(settings.warmStart()))
                          .run());
      case ENSEMBLE_KALMAN ->
          new EnsembleKalman(bench, settings.budget(), settings.particles()).run();
      case MAXIMUM_LIKELIHOOD -> new MaximumLikelihood(bench).run();
      case MCMC -> new Mcmc(bench, new RandomWalk(bench)).run();
      case HMC -> new Mcmc(bench, new Hamiltonian(bench)).run();
    };
  }

  /** The default for {@link Settings#particles}. */
  public static int defaultParticles(Method method, long budget) {
    return switch (method) {
      case ABC_REJECTION -> (int) Math.min(1000, Math.max(budget / 100, Math.min(100, budget / 5)));
      case ABC_SMC -> (int) Math.min(1000, Math.max(budget / 100, Math.min(200, budget / 10)));
      case ENSEMBLE_KALMAN -> EnsembleKalman.members(budget);
      case MAXIMUM_LIKELIHOOD, MCMC, HMC -> 4;
    };
  }

  /** The least budget that leaves each of a method's chains room for a few moves in a block. */
  public static long leastForChains(Method method, int chains, int numbers, Scenario scenario) {
    int weeks = scenario.hasNoise() ? KeyedNoise.keys(0, scenario.timeline().days()).length : 0;
    return chains * (method == Method.HMC ? Mcmc.BLOCKS * (8L * (numbers + 1) + weeks) : 100);
  }

  /** The observed series, and the sum over regions of each column that has several. */
  public List<Series> withSums() {
    int all = scenario.regions().size();
    Map<String, List<Series>> groups = new LinkedHashMap<>();
    observed.forEach(
        series ->
            groups
                .computeIfAbsent(series.name() + " " + series.period(), key -> new ArrayList<>())
                .add(series));
    List<Series> result = new ArrayList<>();
    for (List<Series> group : groups.values()) {
      if (all > 1
          && group.size() == all
          && group.stream().allMatch(series -> series.region() < all)) {
        result.add(Series.sum(group, all));
      }
      result.addAll(group);
    }
    result.removeIf(series -> series.values().isEmpty());
    return result;
  }
}
