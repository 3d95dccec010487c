package io.itinera.stats.travelrisk;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** One Markov chain: each region's coefficients in turn, and then each shared number by a slice. */
final class Chain {
  private static final int MOST_EXPANSIONS = 30;
  private static final int MOST_SHRINKS = 200;

  private final Zones zones;
  private final KeyedRandom draws;
  private final ReflectiveHmc[] samplers;
  private final Conditional[] conditionals;

  /** Of the slices for logit rho, beta and log dispersion. */
  private final double[] widths = {1, 0.05, 0.2};

  private Point point;

  /** Begins well away from the mode, so that agreement between chains means something. */
  Chain(Zones zones, Point mode, long key) {
    this.zones = zones;
    draws = new KeyedRandom().seek(key, Purpose.PROPOSAL, 0);
    conditionals = new Conditional[zones.size()];
    point = mode;
    condition();
    samplers =
        IntStream.range(0, zones.size())
            .mapToObj(
                region -> new ReflectiveHmc(conditionals[region], mode.coefficients()[region]))
            .toArray(ReflectiveHmc[]::new);
    double[][] start = new double[zones.size()][];
    Arrays.setAll(
        start,
        region -> {
          double[] even = conditionals[region].evenShares();
          return IntStream.range(0, even.length)
              .mapToDouble(
                  k ->
                      (0.9 * mode.coefficients()[region][k] + 0.1 * even[k])
                          * FastMath.exp(0.3 * draws.normal()))
              .toArray();
        });
    point = new Point(start, mode.rho(), mode.beta(), mode.dispersion());
  }

  List<Point> run(TravelRisk.Sampling sampling, int thin) {
    int warmup = sampling.warmup() * thin;
    for (int sweep = 1; sweep <= warmup; sweep++) {
      sweep(true);
      // The first window only finds the posterior, and the last only settles the step.
      if (sweep == warmup / 8
          || sweep == warmup / 3
          || sweep == warmup * 4 / 5
          || sweep == warmup) {
        for (ReflectiveHmc sampler : samplers) {
          sampler.closeWindow(sweep > warmup / 8 && sweep < warmup);
        }
      }
    }
    List<Point> kept = new ArrayList<>();
    while (kept.size() < sampling.draws()) {
      for (int sweep = 0; sweep < thin; sweep++) {
        sweep(false);
      }
      kept.add(point);
    }
    return kept;
  }

  private void condition() {
    double[] testing = zones.testing(point.beta());
    Arrays.setAll(conditionals, region -> zones.given(region, point, testing));
  }

  private void sweep(boolean tuning) {
    double[][] moved = new double[zones.size()][];
    for (int region = 0; region < moved.length; region++) {
      moved[region] =
          samplers[region].move(conditionals[region], point.coefficients()[region], draws, tuning);
    }
    point = new Point(moved, point.rho(), point.beta(), point.dispersion());
    if (zones.model.serialInterval()) {
      Point from = point;
      slice(
          0,
          FastMath.log(from.rho() / (1 - from.rho())),
          logit -> from.withRho(1 / (1 + FastMath.exp(-logit))),
          there -> FastMath.log(there.rho() * (1 - there.rho())),
          tuning);
    }
    if (zones.adjustsForTests()) {
      Point from = point;
      double perBeta = zones.logVolumePerBeta();
      slice(
          1,
          from.beta(),
          beta -> zones.withBeta(from, beta),
          there -> perBeta * there.beta(),
          tuning);
    }
    if (point.dispersion() > 0) {
      Point from = point;
      slice(
          2,
          FastMath.log(from.dispersion()),
          log -> from.withDispersion(FastMath.exp(log)),
          there -> FastMath.log(there.dispersion()),
          tuning);
    }
    if (zones.model.serialInterval() || zones.adjustsForTests() || point.dispersion() > 0) {
      condition();
    }
  }

  /** Slice sampling along a line of points, by stepping out and shrinking. */
  private void slice(
      int which,
      double from,
      DoubleFunction<Point> line,
      ToDoubleFunction<Point> logJacobian,
      boolean tuning) {
    DoubleUnaryOperator height =
        position -> {
          Point there = line.apply(position);
          return zones.logPosterior(there) + logJacobian.applyAsDouble(there);
        };
    double level = height.applyAsDouble(from) - draws.exponential();
    double width = widths[which];
    double low = from - width * draws.nextDouble();
    double high = low + width;
    int leftwards = draws.below(MOST_EXPANSIONS);
    for (int left = leftwards; left > 0 && height.applyAsDouble(low) > level; left--) {
      low -= width;
    }
    for (int left = MOST_EXPANSIONS - 1 - leftwards;
        left > 0 && height.applyAsDouble(high) > level;
        left--) {
      high += width;
    }
    for (int shrink = 0; shrink < MOST_SHRINKS; shrink++) {
      double position = low + (high - low) * draws.nextDouble();
      if (height.applyAsDouble(position) > level) {
        point = line.apply(position);
        widths[which] += tuning ? 0.05 * (4 * Math.abs(position - from) - width) : 0;
        return;
      }
      low = position < from ? position : low;
      high = position < from ? high : position;
    }
  }
}
