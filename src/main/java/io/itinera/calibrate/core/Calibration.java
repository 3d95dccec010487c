package io.itinera.calibrate.core;

import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.observation.Target;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.Engine;
import io.itinera.engine.random.KeyedNoise;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.experiment.MemoryEstimate;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Noise;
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
    FitContext context = new FitContext(this, executor, progress, checkpoints);
    progress.begin("Calibrating", settings.budget());
    return settings.method().fit(context);
  }

  /** The noise of a run: that of the weeks whose keys were fitted, and then the run's own. */
  public Noise noise(long[] fittedKeys, long runKey) {
    long[] keys = KeyedNoise.keys(runKey, scenario.timeline().days());
    System.arraycopy(fittedKeys, 0, keys, 0, fittedKeys.length);
    return new KeyedNoise(keys);
  }

  /**
   * The scenario up to the last fitted day, so that the forecast's values cannot bear on the fit.
   */
  public Scenario fitted() {
    return scenario.firstDays(lastFittedDay + 1);
  }

  /** With a scenario that may end earlier, and the observations that it covers. */
  public Calibration with(Scenario changed) {
    return new Calibration(
        changed,
        engine,
        seed,
        priors,
        observed.stream()
            .map(series -> series.through(changed.timeline().days() - 1))
            .filter(series -> !series.values().isEmpty())
            .toList(),
        lastFittedDay,
        target,
        settings,
        place);
  }

  /**
   * The bytes of a filter's particles, given the most of the population that is infected at once; 0
   * for another method.
   */
  public double particleBytes(int threads, double peakShare) {
    if (!settings.method().isFilter()) {
      return 0;
    }
    // Chains are filtered side by side, and the passes of a plain filter one after another.
    return Math.min(threads, settings.chains())
        * MemoryEstimate.ofParticles(
            fitted().model(), engine, settings.particles(), longestSpan(), peakShare);
  }

  /** Refuses, before any time is spent, a filter that cannot fit even if nobody is infected. */
  public void checkMemory(int threads) {
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (particleBytes(threads, 0) > heap) {
      throw place
          .withDetail("particles")
          .problem(
              "the particles need at least "
                  + MemoryEstimate.inWords(particleBytes(threads, 0))
                  + " of memory, and Java's heap is "
                  + MemoryEstimate.inWords(heap),
              "Use fewer particles or the mean-field engine, or raise the heap, as in"
                  + " JAVA_OPTS=-Xmx16g.");
    }
  }

  /** The most days that an observation covers. */
  public int longestSpan() {
    return observed.stream().mapToInt(series -> series.spans().longest()).max().orElseThrow();
  }

  public Calibration with(Settings changed) {
    return new Calibration(
        scenario, engine, seed, priors, observed, lastFittedDay, target, changed, place);
  }

  /** The observed series, and the sum over regions of each column of counts that has several. */
  public List<Series> withSums() {
    int all = scenario.regions().size();
    Map<String, List<Series>> groups = new LinkedHashMap<>();
    observed.forEach(
        series ->
            groups
                .computeIfAbsent(
                    series.name() + " " + series.spans().cadence(), key -> new ArrayList<>())
                .add(series));
    List<Series> result = new ArrayList<>();
    for (List<Series> group : groups.values()) {
      if (all > 1
          && group.size() == all
          && group.stream().allMatch(series -> series.region() < all && !series.isShare())) {
        result.add(Series.sum(group, all));
      }
      result.addAll(group);
    }
    result.removeIf(series -> series.values().isEmpty());
    return result;
  }
}
