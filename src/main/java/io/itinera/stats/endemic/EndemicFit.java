package io.itinera.stats.endemic;

import io.itinera.numerics.CountLikelihood;
import io.itinera.stats.regression.Estimate;
import io.itinera.stats.regression.Findings;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** An endemic-epidemic model at its maximum, or where the search for one ended. */
public final class EndemicFit {
  /** A row of coefficients.csv. */
  public record Coefficient(String name, double estimate, double se) {}

  /** Of a principal step, for the delta method's differences. */
  private static final double NUDGE = 1e-5;

  /** A log-scale estimate with an error beyond this has run off to a boundary. */
  private static final double LOST = 20;

  final Predictor predictor;
  final Predictor.At at;

  private final Layout layout;
  private final Periods periods;
  private final double[] variances;
  private final Information information;
  private final double logLikelihood;
  private final int observations;
  private final int steps;
  private final String failure;

  EndemicFit(
      Predictor predictor,
      double[] theta,
      double[] variances,
      Information information,
      double logLikelihood,
      int observations,
      int steps,
      String failure) {
    this.predictor = predictor;
    this.variances = variances;
    this.information = information;
    this.logLikelihood = logLikelihood;
    this.observations = observations;
    this.steps = steps;
    this.failure = failure;
    layout = predictor.layout;
    periods = predictor.panel.periods();
    at = predictor.at(theta);
  }

  public EndemicEpidemic model() {
    return predictor.model;
  }

  public Panel panel() {
    return predictor.panel;
  }

  /** Why the fit did not converge, and what to do; empty if it did. */
  public String failure() {
    return failure;
  }

  /** With random intercepts, the penalised one. */
  public double logLikelihood() {
    return logLikelihood;
  }

  public int observations() {
    return observations;
  }

  public int steps() {
    return steps;
  }

  public int parameters() {
    return layout.fixed;
  }

  /** NaN with random intercepts, which have no number of parameters. */
  public double aic() {
    return variances.length > 0 ? Double.NaN : 2 * (layout.fixed - logLikelihood);
  }

  public double dispersion() {
    return at.dispersion;
  }

  public double power() {
    return at.power;
  }

  public double[] lagWeights() {
    return at.lags[0];
  }

  /** The Poisson mean or the geometric ratio of the lag weights, if it is estimated. */
  public Optional<Coefficient> lagParameter() {
    return layout.lag < 0 ? Optional.empty() : Optional.of(exponentiated(layout.lag, errors()));
  }

  /** Of the random intercepts, by component. */
  public Map<String, Double> variances() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int r = 0; r < variances.length; r++) {
      named.put(label(layout.random[r]), variances[r]);
    }
    return named;
  }

  private String label(int component) {
    return model().components().get(component).kind().label();
  }

  private double[] errors() {
    return information.isPositive()
        ? Arrays.stream(information.variances(layout.lag)).map(Math::sqrt).toArray()
        : DoubleStream.generate(() -> Double.NaN).limit(layout.size()).toArray();
  }

  private Coefficient exponentiated(int index, double[] errors) {
    double value = FastMath.exp(at.theta[index]);
    return new Coefficient(layout.names.get(index), value, value * errors[index]);
  }

  /** The fixed ones and then any random intercepts. The errors take the lag weights as known. */
  public List<Coefficient> coefficients() {
    double[] errors = errors();
    List<Coefficient> rows = new ArrayList<>();
    for (int index = 0; index < layout.fixed; index++) {
      if (index != layout.lag) {
        rows.add(
            index == layout.dispersion
                ? exponentiated(index, errors)
                : new Coefficient(layout.names.get(index), at.theta[index], errors[index]));
      }
    }
    for (int r = 0; r < variances.length; r++) {
      for (int region = 0; region < layout.regions; region++) {
        int index = layout.randomIntercept(region, r);
        rows.add(
            new Coefficient(
                label(layout.random[r]) + ".random." + panel().regions().id(region),
                at.theta[index],
                errors[index]));
      }
    }
    return rows;
  }

  /** The fixed parameters whose best value is at 0 or at infinity. */
  public List<String> atBoundary() {
    double[] errors = errors();
    return IntStream.range(0, layout.fixed)
        .filter(
            index ->
                errors[index] > LOST
                    && Math.abs(at.theta[index]) > 5
                    && Math.abs(at.theta[index]) < errors[index])
        .mapToObj(layout.names::get)
        .toList();
  }

  /** The one-step mean of a count, by component. It needs the counts before it. */
  public double[] parts(int period, int region) {
    return IntStream.range(0, layout.intercepts.length)
        .mapToDouble(c -> at.part(c, period, region))
        .toArray();
  }

  /**
   * The mean of minus the log one-step probability over some periods; NaN if they have no counts.
   */
  public double logScore(int from, int to) {
    DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
    forEachUsable(
        from,
        to,
        (period, region) ->
            scores.accept(
                -CountLikelihood.logProbability(
                    panel().counts()[period][region],
                    StatUtils.sum(parts(period, region)),
                    at.dispersion)));
    return scores.getCount() == 0 ? Double.NaN : scores.getAverage();
  }

  /** Takes a period and a region. */
  @FunctionalInterface
  public interface CellAction {
    void at(int period, int region);
  }

  public void forEachUsable(int from, int to, CellAction action) {
    for (int period = from; period < to; period++) {
      for (int region = 0; region < layout.regions; region++) {
        if (panel().isUsable(period, region)) {
          action.at(period, region);
        }
      }
    }
  }

  /**
   * Each component's share of the fitted means, and then each fitted period's reproduction number.
   */
  double[] outputs() {
    return outputs(at);
  }

  private double[] outputs(Predictor.At point) {
    int components = layout.intercepts.length;
    double[] outputs = new double[components + periods.end() - periods.first()];
    double[] earlier = new double[outputs.length];
    forEachUsable(
        periods.first(),
        periods.end(),
        (period, region) -> {
          int index = components + period - periods.first();
          earlier[index] += Predictor.lagged(panel().counts(), point.lags[0], period, region);
          for (int c = 0; c < components; c++) {
            double part = point.part(c, period, region);
            outputs[c] += part;
            outputs[index] +=
                model().components().get(c).kind() == Component.Kind.ENDEMIC ? 0 : part;
          }
        });
    Arrays.fill(earlier, 0, components, StatUtils.sum(outputs, 0, components));
    return MathArrays.ebeDivide(outputs, earlier);
  }

  /** With intervals by the delta method. */
  public Findings findings() {
    double[] outputs = outputs();
    double[] variance = new double[outputs.length];
    Arrays.fill(variance, information.isPositive() ? 0 : Double.NaN);
    for (double[] step :
        information.isPositive() ? information.principalSteps() : List.<double[]>of()) {
      double[] nudged =
          outputs(predictor.at(MathArrays.ebeAdd(at.theta, MathArrays.scale(NUDGE, step))));
      Arrays.setAll(variance, i -> variance[i] + Math.pow((nudged[i] - outputs[i]) / NUDGE, 2));
    }
    IntFunction<Estimate> estimate = i -> Estimate.normal(outputs[i], Math.sqrt(variance[i]));
    List<String> names = model().outputs();
    Map<String, Estimate> overall = new LinkedHashMap<>();
    IntStream.range(0, names.size())
        .forEach(c -> overall.put(names.get(c), estimate.apply(c).within(0, 1)));
    return new Findings(
        overall,
        periods
            .fitted()
            .mapToObj(
                period ->
                    estimate
                        .apply(names.size() + period - periods.first())
                        .widened(noise(period))
                        .within(0, Double.POSITIVE_INFINITY))
            .toList(),
        failure);
  }

  /** The standard deviation that counting gives a period's reproduction number. */
  private double noise(int period) {
    double[] sums = new double[2];
    forEachUsable(
        period,
        period + 1,
        (unused, region) -> {
          double mean = StatUtils.sum(parts(period, region));
          sums[0] += mean * (1 + at.dispersion * mean);
          sums[1] += Predictor.lagged(panel().counts(), at.lags[0], period, region);
        });
    return Math.sqrt(sums[0]) / sums[1];
  }
}
