package io.itinera.calibrate.prediction;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FilterResult;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.observation.Series;
import io.itinera.engine.RunSetup;
import io.itinera.engine.Trajectories;
import io.itinera.engine.Trajectory;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.random.KeyedNoise;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.experiment.Draw;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Route;
import io.itinera.model.expression.Noise;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Summary;
import io.itinera.stats.reproduction.NextGeneration;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Runs of whole posterior draws over all the scenario's days.
 *
 * <p>A particle that has a run of its own replays it and carries on with fresh luck, so the
 * forecast starts from an epidemic like the observed one, and copies have different futures. A
 * filter brings its own runs. Other draws have fresh luck throughout. Under a likelihood, the
 * observed measures get its noise.
 *
 * @param basic by run and day, R0 at that day's rates and travel
 * @param effective likewise, with those who are susceptible at the start of the day
 * @param byVariant by its name, a variant's own R_t by run and day; empty unless there are several
 * @param regional by run, day and region, R_t there; empty unless the scenario has a drift and
 *     several regions
 * @param refused draws left out because the model refused their values
 */
public record Prediction(
    Ensemble ensemble,
    List<double[]> basic,
    List<double[]> effective,
    Map<String, List<double[]>> byVariant,
    List<float[][]> regional,
    int refused,
    long seed) {
  public static final String TRAVEL_SHARE = "travel.share";

  private record Run(
      Trajectory trajectory,
      double[] basic,
      double[] effective,
      Map<String, double[]> byVariant,
      float[][] regional)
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
    Map<String, List<double[]>> byVariant = new LinkedHashMap<>();
    List<BadInputException> refusals = new ArrayList<>();
    progress.begin("Predicting", count);
    List<float[][]> regional = new ArrayList<>();
    Predicate<Serializable> sink =
        attempt -> {
          if (attempt instanceof Run run) {
            trajectories.add(run.trajectory());
            basic.add(run.basic());
            effective.add(run.effective());
            run.byVariant()
                .forEach(
                    (name, days) ->
                        byVariant.computeIfAbsent(name, key -> new ArrayList<>()).add(days));
            if (run.regional().length > 0) {
              regional.add(run.regional());
            }
          } else {
            refusals.add((BadInputException) attempt);
          }
          progress.reach(trajectories.size() + refusals.size());
          return true;
        };
    FilterResult filter = posterior.filter();
    if (filter == null) {
      executor.spread(
          count,
          k -> run(calibration, draws.get((int) k), Draw.freshKey(calibration.seed(), k)),
          sink);
    } else {
      executor.run(
          filter.runs().size(),
          k ->
              described(
                  calibration,
                  calibration.scenario().model(filter.values().get((int) k)),
                  filter.runs().get((int) k),
                  Draw.freshKey(calibration.seed(), k)),
          sink);
    }
    if (basic.isEmpty()) {
      throw refusals.get(0);
    }
    return new Prediction(
        new Ensemble(calibration.scenario(), trajectories.toList()),
        basic,
        effective,
        byVariant,
        regional,
        refusals.size() + (filter == null ? 0 : filter.refused()),
        calibration.seed());
  }

  /** A {@link Run}, or the model's refusal. */
  private static Serializable run(Calibration calibration, Particle draw, long freshKey) {
    try {
      boolean replays = draw.replicate() != Particle.NO_RUN;
      long key = replays ? Keys.replicate(calibration.seed(), draw.replicate()) : freshKey;
      int freshDay = replays ? calibration.lastFittedDay() + 1 : RunSetup.NEVER;
      Scenario scenario = calibration.scenario();
      Noise noise =
          calibration.settings().method().result() == Method.Result.POINT
              ? Noise.NONE
              : KeyedNoise.switching(
                  calibration.noise(draw.noise(), key),
                  freshDay,
                  KeyedNoise.of(freshKey, scenario.timeline().days()));
      Model model = scenario.model(calibration.priors().values(draw.scores()), noise);
      return described(
          calibration,
          model,
          calibration.engine().run(model, key, freshDay, freshKey, InfectionListener.NONE),
          key);
    } catch (BadInputException e) {
      return e;
    }
  }

  private static Run described(
      Calibration calibration, Model model, Trajectory trajectory, long key) {
    NextGeneration next = new NextGeneration(model);
    List<String> variants = next.variants();
    Map<String, double[]> byVariant = new LinkedHashMap<>();
    for (int variant = 0; variants.size() > 1 && variant < variants.size(); variant++) {
      byVariant.put(
          variants.get(variant), new NextGeneration(model, variant).effectiveByDay(trajectory));
    }
    return new Run(
        PredictiveNoise.add(calibration, model, trajectory, key),
        next.basicByDay(trajectory),
        next.effectiveByDay(trajectory),
        byVariant,
        model.scenario().hasDrift() && model.regions().size() > 1
            ? next.effectiveByRegion(trajectory)
            : new float[0][]);
  }

  /** R_t in a region on a day, over the runs. */
  public Summary effectiveIn(int region, int day) {
    return Summary.of(regional.stream().mapToDouble(run -> run[day][region]).toArray());
  }

  /** Each run's x of one of the scenario's drifts, in a region on a day. */
  public double[] drift(int index, int region, int day) {
    return ensemble.each(
        run ->
            requireNonNull(run.drift(day))[index * ensemble.scenario().regions().size() + region]);
  }

  /**
   * Each run's value for the period of a series that begins on a day. A survey's sample is drawn
   * for each.
   */
  public double[] each(Series series, int from) {
    double[] values = new double[ensemble.size()];
    Arrays.setAll(
        values,
        k -> series.observable(ensemble.trajectories().get(k), from, Draw.freshKey(seed, k)));
    return values;
  }

  /** The same in ascending order. */
  public double[] sorted(Series series, int from) {
    double[] values = each(series, from);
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
    byVariant.forEach(
        (name, runs) ->
            derived.put(
                "Rt.end." + name,
                runs.stream().mapToDouble(days -> days[lastFittedDay]).toArray()));
    double[] shares =
        Arrays.stream(
                ensemble.each(
                    run ->
                        run.sum(0, lastFittedDay + 1, all, measures.infections(Route.TRAVEL))
                            / run.sum(0, lastFittedDay + 1, all, measures.infections())))
            .filter(Double::isFinite)
            .toArray();
    if (Arrays.stream(shares).anyMatch(share -> share != 0)) {
      derived.put(TRAVEL_SHARE, shares);
    }
    return derived;
  }
}
