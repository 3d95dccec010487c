package io.itinera.stats.travelrisk;

import io.itinera.numerics.CountLikelihood;
import io.itinera.stats.regression.Panel;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** The posterior of a travel-risk model, which is a product over regions given three numbers. */
final class Zones {
  final TravelRisk model;
  final Panel panel;

  /** Of each term's prior. */
  final double[] precisions;

  private final Zone[] zones;
  private final CountLikelihood likelihood;

  Zones(TravelRisk model, Panel panel) {
    this.model = model;
    this.panel = panel;
    precisions =
        model.terms().stream().mapToDouble(term -> 1 / (term.priorSd() * term.priorSd())).toArray();
    double[][][] recent = sources(1);
    double[][][] older = model.serialInterval() ? sources(2) : recent;
    zones =
        IntStream.range(0, panel.regions().size())
            .mapToObj(region -> zone(region, recent, older))
            .toArray(Zone[]::new);
    likelihood = new CountLikelihood(panel.fitted().toArray());
  }

  /** By period, term and region. */
  private double[][][] sources(int casesLag) {
    double[][][] sources = new double[panel.periods().end()][][];
    panel
        .periods()
        .fitted()
        .forEach(
            period ->
                sources[period] =
                    model.terms().stream()
                        .map(
                            term ->
                                term.source(
                                    panel.regions(),
                                    panel.known(period - casesLag),
                                    period,
                                    casesLag))
                        .toArray(double[][]::new));
    return sources;
  }

  private Zone zone(int region, double[][][] recent, double[][][] older) {
    int[] periods =
        panel.periods().fitted().filter(period -> panel.isUsable(period, region)).toArray();
    Function<double[][][], double[][]> rows =
        sources ->
            Arrays.stream(periods)
                .mapToObj(
                    period ->
                        Arrays.stream(sources[period]).mapToDouble(term -> term[region]).toArray())
                .toArray(double[][]::new);
    IntToDoubleFunction count = period -> panel.counts()[period][region];
    double[] counts = Arrays.stream(periods).mapToDouble(count).toArray();
    return new Zone(
        periods,
        counts,
        rows.apply(recent),
        rows.apply(older),
        Arrays.stream(periods)
            .mapToObj(
                period ->
                    new double[] {
                      count.applyAsDouble(period - 1),
                      count.applyAsDouble(period - (model.serialInterval() ? 2 : 1))
                    })
            .toArray(double[][]::new),
        adjustsForTests()
            ? Arrays.stream(periods)
                    .mapToDouble(period -> count.applyAsDouble(period) * model.logTests()[period])
                    .sum()
                / Math.max(1, StatUtils.sum(counts))
            : 0);
  }

  int size() {
    return zones.length;
  }

  Zone get(int region) {
    return zones[region];
  }

  boolean adjustsForTests() {
    return model.logTests().length > 0;
  }

  /** The factor gamma of each period. */
  double[] testing(double beta) {
    return IntStream.range(0, panel.periods().end())
        .mapToDouble(
            period -> adjustsForTests() ? FastMath.exp(beta * model.logTests()[period]) : 1)
        .toArray();
  }

  /** One region's posterior, given a point's shared numbers. */
  Conditional given(int region, Point point, double[] testing) {
    return new Conditional(zones[region], point, testing, precisions);
  }

  /**
   * With another power of tests, and each region's coefficients scaled to keep its cases. That
   * follows the posterior's ridge, which a change of the power alone would cross.
   */
  Point withBeta(Point point, double beta) {
    double[][] scaled = new double[size()][];
    Arrays.setAll(
        scaled,
        region ->
            MathArrays.scale(
                FastMath.exp((point.beta() - beta) * zones[region].centre()),
                point.coefficients()[region]));
    return new Point(scaled, point.rho(), beta, point.dispersion());
  }

  /** The log of the volume that {@link #withBeta} gains for each unit of the power. */
  double logVolumePerBeta() {
    return -precisions.length * Arrays.stream(zones).mapToDouble(Zone::centre).sum();
  }

  double logLikelihood(Point point) {
    double[] testing = testing(point.beta());
    double sum = likelihood.rest(point.dispersion())[0];
    for (int region = 0; region < size(); region++) {
      Zone zone = zones[region];
      for (int row = 0; row < zone.counts().length; row++) {
        sum +=
            CountLikelihood.kernel(
                zone.counts()[row],
                testing[zone.periods()[row]]
                    * zone.mean(row, point.coefficients()[region], point.rho()),
                point.dispersion());
      }
    }
    return sum;
  }

  /** Up to a constant. */
  double logPosterior(Point point) {
    double squares =
        (adjustsForTests() ? Math.pow(point.beta() / model.testingSd(), 2) : 0)
            + (point.dispersion() > 0 ? Math.pow(point.dispersion() / model.dispersionSd(), 2) : 0);
    for (double[] coefficients : point.coefficients()) {
      for (int term = 0; term < precisions.length; term++) {
        squares += precisions[term] * coefficients[term] * coefficients[term];
      }
    }
    return logLikelihood(point) - squares / 2;
  }
}
