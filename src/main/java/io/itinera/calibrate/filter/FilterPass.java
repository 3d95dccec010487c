package io.itinera.calibrate.filter;

import io.itinera.BadInputException;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FilterStep;
import io.itinera.engine.Replicate;
import io.itinera.engine.Trajectory;
import io.itinera.engine.core.History;
import io.itinera.engine.core.RegionState;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.engine.vaccination.Campaigns;
import io.itinera.execute.Executor;
import io.itinera.experiment.lineage.Genealogy;
import io.itinera.experiment.lineage.Propagator;
import io.itinera.experiment.lineage.Segment;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.stats.WeightedSample;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a block particle filter (Rebeschini and van Handel 2015). It steps the particles to
 * the next observation, weights each block by its own, and resamples it. Copies get fresh luck from
 * the step's key.
 */
final class FilterPass {
  /** Fewer effective particles than this, or than a twentieth, have collapsed. */
  private static final double LEAST_SIZE = 10;

  /**
   * A pass between steps. Regions that several particles share are listed once.
   *
   * @param regions by particle and region, an index into {@code distinct}
   * @param campaigns the vaccination queues of each particle; empty if there are none
   */
  record Saved(
      double logLikelihood,
      List<RegionState> distinct,
      int[][] regions,
      List<Campaigns.Saved> campaigns,
      List<FilterStep> steps,
      List<Genealogy.Step> ancestry,
      Smoother smoother)
      implements Serializable {}

  final Propagator propagator;
  private final int size;
  private final boolean robust;
  private final int[] chosen;
  private final List<FilterStep> steps = new ArrayList<>();
  private final List<Genealogy.Step> ancestry = new ArrayList<>();
  private final Map<Integer, FilterStep.Surprise> latest = new HashMap<>();
  private Smoother smoother = Smoother.empty();
  private List<Snapshot> particles = List.of();
  private double logLikelihood;

  /**
   * @param robust whether to screen the observations and temper collapsed weights. Without that the
   *     likelihood is unbiased
   * @param draws how many paths to keep, which may be none
   */
  FilterPass(Calibration calibration, long key, boolean robust, int draws) {
    this.robust = robust;
    size = calibration.settings().particles();
    propagator =
        new Propagator(
            calibration.engine(), key, calibration.settings().blocks(), calibration.longestSpan());
    chosen = spread(draws);
  }

  static double leastSize(int particles) {
    return Math.min(LEAST_SIZE, Math.max(2, particles / 20.0));
  }

  /** The midnights on which fitted observations end. */
  static int[] ends(Calibration calibration) {
    return calibration.observed().stream()
        .flatMapToInt(
            series ->
                series.upTo(calibration.lastFittedDay()).keySet().stream().mapToInt(series::end))
        .distinct()
        .sorted()
        .toArray();
  }

  /** So many of the resampled particles, each as likely as any other. */
  int[] spread(int count) {
    double offset = new KeyedRandom().seek(propagator.key(), Purpose.RESAMPLING, -1).nextDouble();
    return IntStream.range(0, count).map(draw -> (int) ((draw + offset) * size / count)).toArray();
  }

  /** The first day that the particles have not reached. */
  int day() {
    return steps.isEmpty() ? 0 : steps.get(steps.size() - 1).end();
  }

  double logLikelihood() {
    return logLikelihood;
  }

  List<FilterStep> steps() {
    return steps;
  }

  Snapshot particle(int index) {
    return particles.get(index);
  }

  /**
   * Takes one step, with each particle's own model.
   *
   * @return the ancestors by block; empty if a block has no possible particle, and the pass cannot
   *     go on
   */
  int[][] step(Calibration calibration, int end, IntFunction<Model> models, Executor executor) {
    int from = day();
    Evidence evidence = new Evidence(calibration, end, size);
    // Each is let go as it is moved, so that two generations are never in memory together.
    @Nullable Snapshot[] waiting = Arrays.copyOf(particles.toArray(Snapshot[]::new), size);
    particles = List.of();
    Snapshot[] moved = new Snapshot[size];
    Segment[] segments = new Segment[size];
    BadInputException[] refusals = new BadInputException[size];
    Propagator.forEach(
        executor,
        size,
        index -> {
          Snapshot particle = waiting[index];
          waiting[index] = null;
          try {
            Replicate run =
                propagator.step(models.apply(index), particle, index, end, History.NONE);
            evidence.weigh(index, run.model(), run.trajectory(), robust);
            moved[index] = run.snapshot(propagator.memory());
            if (chosen.length > 0) {
              segments[index] = Segment.of(run.trajectory(), from);
            }
          } catch (BadInputException e) {
            refusals[index] = e;
            evidence.refuse(index);
          }
        });
    List<BadInputException> refused = Arrays.stream(refusals).filter(Objects::nonNull).toList();
    if (refused.size() == size) {
      throw refused.get(0);
    }
    double[][] exact = evidence.exact();
    List<FilterStep.Surprise> surprises = new ArrayList<>();
    double[][] logs = robust ? evidence.screened(latest, surprises) : exact;
    surprises.forEach(surprise -> latest.put(surprise.series(), surprise));
    int[][] ancestors = new int[logs.length][];
    double[] sizes = new double[logs.length];
    for (int block = 0; block < logs.length; block++) {
      logLikelihood += Weights.logMean(exact[block]);
      double[] weights = Weights.of(logs[block], 1);
      sizes[block] = Weights.effectiveSize(weights);
      if (sizes[block] == 0) {
        if (!robust) {
          return new int[0][];
        }
        // Each particle is ruled out by one observation or another, so none is preferred.
        Arrays.setAll(weights, index -> refusals[index] == null ? 1 : 0);
      } else if (robust && sizes[block] < leastSize(size)) {
        weights = Weights.tempered(logs[block], leastSize(size));
      }
      ancestors[block] =
          WeightedSample.resample(
              weights, size, Keys.child(Keys.child(propagator.key(), Long.MIN_VALUE + end), block));
    }
    particles =
        IntStream.range(0, size)
            .mapToObj(index -> propagator.resampled(ancestor -> moved[ancestor], ancestors, index))
            .toList();
    steps.add(
        new FilterStep(
            end,
            sizes,
            surprises,
            refused.size(),
            refused.isEmpty() ? "" : String.valueOf(refused.get(0).getMessage())));
    if (chosen.length > 0) {
      keepPaths(calibration.scenario(), from, end, segments, ancestors);
    }
    return ancestors;
  }

  /**
   * Takes every step, and returns the log-likelihood. That can only fall from step to step, so a
   * pass is given up once it is below a bar.
   */
  double estimate(
      Calibration calibration, Map<String, Double> values, double bar, Executor executor) {
    Model model = calibration.fitted().model(values);
    for (int end : ends(calibration)) {
      if (logLikelihood <= bar || step(calibration, end, particle -> model, executor).length == 0) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    return logLikelihood;
  }

  /** Takes the steps that are left, up to the last fitted observation. */
  void advance(
      Calibration calibration,
      Map<String, Double> values,
      Executor executor,
      Consumer<FilterPass> afterStep) {
    Model model = calibration.fitted().model(values);
    for (int end : ends(calibration)) {
      if (end > day()) {
        step(calibration, end, particle -> model, executor);
        afterStep.accept(this);
      }
    }
  }

  private void keepPaths(
      Scenario scenario, int from, int end, Segment[] segments, int[][] ancestors) {
    BitSet survivors = new BitSet();
    Arrays.stream(ancestors).flatMapToInt(Arrays::stream).forEach(survivors::set);
    int[] starts =
        IntStream.range(from, end)
            .filter(
                day ->
                    day == from
                        || scenario.definitions().drifts().stream()
                            .anyMatch(drift -> day % drift.days() == 0))
            .toArray();
    double[][][] drift = new double[size][][];
    Arrays.setAll(
        drift,
        index ->
            survivors.get(index)
                ? Arrays.stream(starts)
                    .mapToObj(day -> segments[index].drift()[day - from])
                    .toArray(double[][]::new)
                : new double[0][]);
    Segment none = new Segment(from, new double[0][], new double[0][]);
    Arrays.setAll(segments, index -> survivors.get(index) ? segments[index] : none);
    ancestry.add(new Genealogy.Step(end, ancestors, starts, drift));
    smoother.add(end, segments, ancestors, propagator.blocks(), chosen);
  }

  /**
   * The draws of a pass.
   *
   * @param runs up to the scenario's end
   * @param refusals why the others could not be continued
   */
  record Draws(
      List<Trajectory> runs,
      List<BadInputException> refusals,
      double logLikelihood,
      List<FilterStep> steps,
      Genealogy genealogy)
      implements Serializable {}

  /** Continues each kept path with luck of its own. */
  Draws finish(Scenario scenario, Map<String, Double> values, Executor executor) {
    Genealogy genealogy =
        new Genealogy(new LinkedHashMap<>(values), propagator, List.copyOf(ancestry), chosen)
            .pruned();
    List<Trajectory> runs = new ArrayList<>();
    List<BadInputException> refusals = new ArrayList<>();
    try {
      Model model = scenario.model(values);
      List<Trajectory> paths = smoother.draws(model, propagator.blocks(), chosen);
      BadInputException[] failures = new BadInputException[chosen.length];
      Propagator.forEach(
          executor,
          day() < model.days() ? chosen.length : 0,
          draw -> {
            try {
              Segment.of(
                      propagator
                          .forecast(
                              model, particles.get(chosen[draw]), draw, model.days(), History.NONE)
                          .trajectory(),
                      day())
                  .appendTo(paths.get(draw));
            } catch (BadInputException e) {
              failures[draw] = e;
            }
          });
      for (int draw = 0; draw < chosen.length; draw++) {
        if (failures[draw] == null) {
          runs.add(paths.get(draw));
        } else {
          refusals.add(failures[draw]);
        }
      }
    } catch (BadInputException e) {
      refusals.addAll(Collections.nCopies(chosen.length, e));
    }
    return new Draws(runs, refusals, logLikelihood, List.copyOf(steps), genealogy);
  }

  Saved save() {
    IdentityHashMap<RegionState, Integer> indexes = new IdentityHashMap<>();
    List<RegionState> distinct = new ArrayList<>();
    int[][] regions =
        particles.stream()
            .map(
                particle ->
                    particle.regions().stream()
                        .mapToInt(
                            region ->
                                indexes.computeIfAbsent(
                                    region,
                                    key -> {
                                      distinct.add(key);
                                      return distinct.size() - 1;
                                    }))
                        .toArray())
            .toArray(int[][]::new);
    return new Saved(
        logLikelihood,
        distinct,
        regions,
        particles.stream().map(Snapshot::campaigns).filter(Objects::nonNull).toList(),
        steps,
        ancestry,
        smoother);
  }

  void restore(Saved saved) {
    logLikelihood = saved.logLikelihood();
    steps.addAll(saved.steps());
    steps.forEach(
        step -> step.surprises().forEach(surprise -> latest.put(surprise.series(), surprise)));
    ancestry.addAll(saved.ancestry());
    smoother = saved.smoother();
    particles =
        IntStream.range(0, size)
            .mapToObj(
                index ->
                    new Snapshot(
                        day(),
                        propagator.key(),
                        Arrays.stream(saved.regions()[index])
                            .mapToObj(saved.distinct()::get)
                            .toList(),
                        saved.campaigns().isEmpty() ? null : saved.campaigns().get(index)))
            .toList();
  }
}
