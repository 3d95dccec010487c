package io.itinera.experiment.audit;

import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.experiment.LazyModel;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.stats.regression.Analysis;
import io.itinera.stats.regression.Estimate;
import io.itinera.stats.regression.Findings;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.travelrisk.TravelRisk;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Fits a regression to simulated epidemics as surveillance would see them, and sets its estimates
 * beside the truth. Every setting sees the same epidemics.
 *
 * @param measure the flow that is reported
 * @param analyses the regression, once for each length of period
 * @param reporting chances that an event is reported
 * @param delays mean days from an event to its report
 */
public record Audit(
    Scenario scenario,
    Engine engine,
    long seed,
    int replicates,
    int measure,
    List<Analysis> analyses,
    List<Double> reporting,
    List<Double> delays)
    implements Serializable {
  public static final String REPRODUCTION = "Rt";
  public static final String INFECTIONS_PER_TRIP = "infectionsPerTrip";

  /** How an epidemic is observed. */
  public record Setting(int periodDays, double reporting, double delay) implements Serializable {}

  /** An estimate beside its truth. Only {@link #REPRODUCTION} has a date, that of its period. */
  public record Pair(
      int replicate,
      Setting setting,
      String quantity,
      @Nullable LocalDate date,
      double truth,
      Estimate estimate)
      implements Serializable {}

  /** The failures say, by setting, why some fits did not converge. */
  public record Result(List<Pair> pairs, Map<Setting, List<String>> failures)
      implements Serializable {}

  public Result run(Executor executor, Progress progress) {
    LazyModel lazy = new LazyModel(scenario);
    Result all = new Result(new ArrayList<>(), new LinkedHashMap<>());
    AtomicInteger done = new AtomicInteger();
    progress.begin("Replicates", replicates);
    executor.spread(
        replicates,
        index -> replicate(lazy.model(), (int) index + 1),
        one -> {
          all.pairs().addAll(one.pairs());
          one.failures()
              .forEach(
                  (setting, why) ->
                      all.failures()
                          .computeIfAbsent(setting, key -> new ArrayList<>())
                          .addAll(why));
          progress.reach(done.incrementAndGet());
          return true;
        });
    return all;
  }

  private Result replicate(Model model, int replicate) {
    long key = Keys.replicate(seed, replicate);
    List<TransmissionTree> trees = analyses.stream().map(TransmissionTree::new).toList();
    Trajectory trajectory =
        engine.run(
            model, key, event -> trees.forEach(tree -> tree.infection(event)), soFar -> true);
    Result result = new Result(new ArrayList<>(), new LinkedHashMap<>());
    for (int k = 0; k < analyses.size(); k++) {
      Analysis analysis = analyses.get(k);
      for (double probability : reporting) {
        for (double delay : delays) {
          Setting setting = new Setting(analysis.periods().days(), probability, delay);
          double[][] reports = report(trajectory, setting, key);
          Findings findings =
              analysis
                  .regression()
                  .findings(analysis.panel((day, region) -> reports[day][region]), key);
          if (findings.failure().isEmpty()) {
            result
                .pairs()
                .addAll(compare(replicate, setting, findings, trees.get(k), analysis.periods()));
          } else {
            result.failures().put(setting, List.of(findings.failure()));
          }
        }
      }
    }
    return result;
  }

  /**
   * Events fall anywhere in their day, and a delay is gamma with shape 2. Settings share the draws.
   */
  private double[][] report(Trajectory trajectory, Setting setting, long key) {
    double[][] reports = new double[trajectory.days()][scenario.regions().size()];
    KeyedRandom draws = new KeyedRandom();
    for (int day = 0; day < reports.length; day++) {
      for (int region = 0; region < reports[day].length; region++) {
        draws.seek(Keys.child(key, Long.MIN_VALUE / 2 + region), Purpose.REPORTING, day);
        for (double left = trajectory.get(day, region, measure); left > 0; left--) {
          boolean seen = draws.chance(setting.reporting());
          int due =
              day
                  + (int)
                      (draws.nextDouble()
                          + setting.delay() * (draws.exponential() + draws.exponential()) / 2);
          if (seen && due < reports.length) {
            reports[due][region]++;
          }
        }
      }
    }
    return reports;
  }

  private static List<Pair> compare(
      int replicate, Setting setting, Findings findings, TransmissionTree tree, Periods periods) {
    List<Pair> pairs = new ArrayList<>();
    findings
        .overall()
        .forEach(
            (name, estimate) ->
                pairs.add(
                    name.equals(TravelRisk.TRIPS_PER_INFECTION)
                        // The inverse stays finite when travel infects nobody.
                        ? new Pair(
                            replicate,
                            setting,
                            INFECTIONS_PER_TRIP,
                            null,
                            1 / tree.truth(name),
                            new Estimate(
                                1 / estimate.value(), 1 / estimate.high(), 1 / estimate.low()))
                        : new Pair(replicate, setting, name, null, tree.truth(name), estimate)));
    double[] truths = tree.reproduction();
    for (int k = 0; k < truths.length; k++) {
      pairs.add(
          new Pair(
              replicate,
              setting,
              REPRODUCTION,
              periods.date(periods.first() + k),
              truths[k],
              findings.reproduction().get(k)));
    }
    pairs.removeIf(pair -> !Double.isFinite(pair.truth() + pair.estimate().value()));
    return pairs;
  }
}
