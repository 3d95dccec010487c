package io.itinera.calibrate.filter;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.FitHistory;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the values of greatest likelihood. Each particle has its own, which take a random walk
 * whose steps shrink from pass to pass, and are resampled with it (IF2: Ionides et al. 2015). Each
 * block has its own copy, and the copies are drawn together (Ionides, Ning and Wheeler 2022).
 */
final class IteratedFiltering {
  static final int LEAST_PASSES = 10;

  /** How far a score wanders in a whole pass: in the first, and in the last. */
  private static final double FIRST_SD = 0.7;

  private static final double LAST_SD = 0.03;

  /** The share of the way to the common value that a block's mean goes after each step. */
  private static final double PULL = 0.1;

  private static final double MOST_SCORE = 4;

  /** Numbers these passes apart from the final ones. */
  private static final long FIRST_PASS = 1L << 40;

  /** The scores are by block, particle and fitted number. */
  record State(double[][][] scores, FitHistory history) implements FitContext.Stage {}

  private final FitContext context;
  private final Calibration calibration;
  private final int[] blocks;
  private final int passes;

  /** For each number, the only block that it bears on; -1 for all. */
  private final int[] owners;

  IteratedFiltering(FitContext context, int passes) {
    this.context = context;
    this.passes = passes;
    calibration = context.calibration;
    blocks = context.settings.blocks();
    Regions regions = calibration.scenario().regions();
    owners =
        context.priors.names().stream()
            .mapToInt(
                name ->
                    IntStream.range(0, blocks.length)
                        .filter(
                            region ->
                                name.matches(
                                        "[^.\\[]+" + Pattern.quote("[" + regions.id(region) + "]"))
                                    && !name.matches("(initial|imports|interventions)\\[\\d+]"))
                        .map(region -> blocks[region])
                        .findFirst()
                        .orElse(-1))
            .toArray();
  }

  /** Refuses a fitted number that the blocks cannot each have their own of. */
  static void check(Calibration calibration, Place place) {
    Priors priors = calibration.priors();
    int count = calibration.settings().blockCount();
    for (int i = 0; i < priors.size(); i++) {
      String name = priors.names().get(i);
      if (priors.list().get(i).isShared()) {
        throw place.problem(
            "the prior of '"
                + name
                + "' depends on another, and iterated filtering takes priors only as ranges",
            "Give it numbers, or use method: particle-mcmc.");
      }
      double[][] scores = new double[count][priors.size()];
      scores[0][i] = 1e-3;
      try {
        if (count > 1) {
          calibration
              .engine()
              .check(model(calibration, calibration.scenario(), block -> scores[block]));
        }
      } catch (BadInputException e) {
        throw place.problem(
            "'"
                + name
                + "' cannot differ between regions, so iterated filtering cannot fit it block by"
                + " block",
            "Give it a value, or use blocks: all or method: particle-mcmc.");
      }
    }
  }

  private static Model model(
      Calibration calibration, Scenario scenario, IntFunction<double[]> scoresOfBlock) {
    int[] blocks = calibration.settings().blocks();
    Map<Integer, Map<String, Double>> values = new HashMap<>();
    Arrays.stream(blocks)
        .forEach(
            block ->
                values.computeIfAbsent(
                    block, key -> calibration.priors().values(scoresOfBlock.apply(key))));
    Map<String, Quantity> byStratum = new HashMap<>();
    for (String name : calibration.priors().names()) {
      double[] byRegion =
          Arrays.stream(blocks)
              .mapToDouble(block -> requireNonNull(requireNonNull(values.get(block)).get(name)))
              .toArray();
      byStratum.put(
          name,
          StatUtils.min(byRegion) == StatUtils.max(byRegion)
              ? Quantity.constant(byRegion[0])
              : scenario
                  .strata()
                  .spread(Quantity.byRegion(blocks.length, region -> byRegion[region])));
    }
    return scenario.modelOf(byStratum);
  }

  /** The best scores, and the history of the search. */
  Posterior run() {
    State last = context.iterate("iterated-filtering", State.class, this::first, this::next);
    return Posterior.of(
        context.priors, List.of(Particle.of(consensus(last.scores()), 1)), last.history());
  }

  private State first() {
    double[][][] scores = new double[context.settings.blockCount()][context.settings.particles()][];
    KeyedRandom draws = context.draws(FIRST_PASS - 1);
    for (double[][] block : scores) {
      Arrays.setAll(block, particle -> context.priors.draw(draws));
    }
    return new State(scores, FitHistory.EMPTY);
  }

  private State next(State state) {
    int number = state.history().generations().size();
    int[] ends = FilterPass.ends(calibration);
    double sd = FIRST_SD * StrictMath.pow(LAST_SD / FIRST_SD, number / (passes - 1.0));
    KeyedRandom draws = context.draws(FIRST_PASS + number);
    FilterPass pass =
        new FilterPass(
            calibration, Keys.replicate(calibration.seed(), FIRST_PASS + number), true, 0);
    double[][][] scores = state.scores();
    for (int end : ends) {
      // The first step is the only one in which initial values matter, so it is the largest.
      double[][][] moved =
          perturbed(scores, end == ends[0] ? sd : sd / Math.sqrt(ends.length), draws);
      Scenario soFar = calibration.scenario().firstDays(end);
      int[][] ancestors =
          pass.step(
              calibration,
              end,
              particle -> model(calibration, soFar, block -> moved[block][particle]),
              context.executor);
      scores =
          IntStream.range(0, moved.length)
              .mapToObj(
                  block ->
                      Arrays.stream(ancestors[block])
                          .mapToObj(ancestor -> moved[block][ancestor].clone())
                          .toArray(double[][]::new))
              .toArray(double[][][]::new);
      pull(scores, end == ends[ends.length - 1] ? 1 : PULL);
    }
    Map<String, Double> figures = new HashMap<>(context.priors.values(consensus(scores)));
    if (Double.isFinite(pass.logLikelihood())) {
      figures.put("log-likelihood", pass.logLikelihood());
    }
    return new State(
        scores,
        state
            .history()
            .plus(context.settings.particles(), 0, "")
            .closeGeneration(
                ParticleFilter.LABEL,
                figures,
                number + 1 == passes
                    ? FitContext.BUDGET_SPENT
                    : context.timeIsUp() ? FitContext.TIME_UP : ""));
  }

  private static double[][][] perturbed(double[][][] scores, double sd, KeyedRandom draws) {
    return Arrays.stream(scores)
        .map(
            block ->
                Arrays.stream(block)
                    .map(
                        own ->
                            Arrays.stream(own)
                                .map(
                                    score ->
                                        Math.max(
                                            -MOST_SCORE,
                                            Math.min(MOST_SCORE, score + sd * draws.normal())))
                                .toArray())
                    .toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  private static double[] column(double[][] block, int number) {
    return Arrays.stream(block).mapToDouble(own -> own[number]).toArray();
  }

  /**
   * The blocks' means, weighted by their precisions, so that a block counts for what its data say.
   */
  private double[] consensus(double[][][] scores) {
    double[] common = new double[owners.length];
    Arrays.setAll(
        common,
        number -> {
          double sum = 0;
          double total = 0;
          for (int block = 0; block < scores.length; block++) {
            double[] own = column(scores[block], number);
            double precision =
                owners[number] >= 0 && owners[number] != block
                    ? 0
                    : 1 / (StatUtils.variance(own) + 1e-6);
            sum += precision * StatUtils.mean(own);
            total += precision;
          }
          return sum / total;
        });
    return common;
  }

  private void pull(double[][][] scores, double share) {
    double[] common = consensus(scores);
    for (double[][] block : scores) {
      for (int number = 0; number < common.length; number++) {
        double shift = share * (common[number] - StatUtils.mean(column(block, number)));
        for (double[] own : block) {
          own[number] += shift;
        }
      }
    }
  }
}
