package io.itinera.calibrate.prediction;

import io.itinera.BadInputException;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.observation.Series;
import io.itinera.engine.Trajectories;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Route;
import io.itinera.model.expression.Noise;
import io.itinera.stats.Ensemble;
import io.itinera.stats.NextGeneration;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs of whole posterior draws over all the scenario's days.
 *
 * <p>A particle that has a run of its own replays it and carries on, so the forecast starts from an
 * epidemic like the observed one. Other draws get fresh luck. On the mean-field engine, the
 * observed measures get the likelihood's noise.
 *
 * @param basic by run and day, R0 at that day's rates and travel
 * @param effective likewise, with those who are susceptible at the start of the day
 * @param refused draws left out because the model refused their values
 */
public record Prediction(
    Ensemble ensemble, List<double[]> basic, List<double[]> effective, int refused) {
  /** Numbers the fresh runs apart from every simulation of the fit. */
  private static final long FIRST_FRESH_RUN = 1L << 62;

  private record Run(Trajectory trajectory, double[] basic, double[] effective)
      implements Serializable {}

  public static Prediction of(
      Calibration calibration,
      Posterior posterior,
      int count,
      Executor executor,
      Progress progress) {
    List<Particle> draws = posterior.resample(count, calibration.seed());
    Trajectories trajectories = new Trajectories();
    List<double[]> basic = new ArrayList<>();
    List<double[]> effective = new ArrayList<>();
    List<BadInputException> refusals = new ArrayList<>();
    progress.begin("Predicting", count);
    executor.spread(
        count,
        k -> run(calibration, draws.get((int) k), FIRST_FRESH_RUN + k),
        attempt -> {
          if (attempt instanceof Run run) {
            trajectories.add(run.trajectory());
            basic.add(run.basic());
            effective.add(run.effective());
          } else {
            refusals.add((BadInputException) attempt);
          }
          progress.reach(trajectories.size() + refusals.size());
          return true;
        });
    if (basic.isEmpty()) {
      throw refusals.get(0);
    }
    return new Prediction(
        new Ensemble(calibration.scenario(), trajectories.toList()),
        basic,
        effective,
        refusals.size());
  }

  /** A {@link Run}, or the model's refusal. */
  private static Serializable run(Calibration calibration, Particle draw, long freshRun) {
    try {
      long key =
          Keys.replicate(
              calibration.seed(),
              draw.replicate() == Particle.NO_RUN ? freshRun : draw.replicate());
      Scenario scenario = calibration.scenario();
      Noise noise =
          calibration.settings().method().result() == Method.Result.POINT
              ? Noise.NONE
              : calibration.noise(draw.noise(), key);
      Model model = scenario.model(calibration.priors().values(draw.scores()), noise);
      Trajectory trajectory = calibration.engine().run(model, key);
      NextGeneration next = new NextGeneration(model);
      return new Run(
          PredictiveNoise.add(calibration, model, trajectory, key),
          next.basicByDay(trajectory),
          next.effectiveByDay(trajectory));
    } catch (BadInputException e) {
      return e;
    }
  }

  /** Each run's value for the period of a series that begins on a day, in ascending order. */
  public double[] sorted(Series series, int from) {
    double[] values = ensemble.each(trajectory -> series.simulated(trajectory, from));
    Arrays.sort(values);
    return values;
  }

  /**
   * By run: R0 on the first day, R_t on the last fitted day, and travel's share of infections up to
   * then.
   */
  public Map<String, double[]> derived(int lastFittedDay) {
    Measures measures = ensemble.scenario().measures();
    int all = ensemble.scenario().regions().size();
    Map<String, double[]> derived = new LinkedHashMap<>();
    derived.put("R0.start", basic.stream().mapToDouble(days -> days[0]).toArray());
    derived.put("Rt.end", effective.stream().mapToDouble(days -> days[lastFittedDay]).toArray());
    derived.put(
        "travel.share",
        Arrays.stream(
                ensemble.each(
                    run ->
                        run.sum(0, lastFittedDay + 1, all, measures.infections(Route.TRAVEL))
                            / run.sum(0, lastFittedDay + 1, all, measures.infections())))
            .filter(Double::isFinite)
            .toArray());
    derived
        .entrySet()
        .removeIf(
            entry ->
                entry.getKey().equals("travel.share")
                    && Arrays.stream(entry.getValue()).allMatch(share -> share == 0));
    return derived;
  }
}
