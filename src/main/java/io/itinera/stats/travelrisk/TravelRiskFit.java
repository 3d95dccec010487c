package io.itinera.stats.travelrisk;

import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.execute.ThreadExecutor;
import io.itinera.numerics.SpectralRadius;
import io.itinera.stats.ChainDiagnostics;
import io.itinera.stats.Summary;
import io.itinera.stats.regression.Estimate;
import io.itinera.stats.regression.Findings;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Draws from the posterior of a travel-risk model. */
public final class TravelRiskFit {
  /** A sampled number. */
  public record Parameter(String name, Summary summary, double sd, ChainDiagnostics diagnostics) {}

  public static final double MOST_RHAT = 1.01;

  /** An audit makes many short fits, and judges only their outputs. */
  private static final double MOST_RHAT_OF_OUTPUTS = 1.05;

  private static final int FIRST_THIN = 2;
  private static final int MOST_THIN = 8;
  private static final int LOO_DRAWS = 1000;
  private static final int EIGENVALUE_DRAWS = 100;

  private final Zones zones;
  private final int chains;
  private final int thin;

  /** Chain after chain. */
  private final List<Point> draws;

  private final List<Parameter> parameters;
  private final List<Attribution> attributions;

  private TravelRiskFit(Zones zones, List<Point> draws, int thin, Executor executor) {
    this.zones = zones;
    this.draws = draws;
    this.thin = thin;
    chains = zones.model.sampling().chains();
    attributions = executor.map(draws.size(), s -> new Attribution(zones, draws.get(s)));
    List<Map.Entry<String, ToDoubleFunction<Point>>> named = List.copyOf(named(zones).entrySet());
    parameters =
        executor.map(
            named.size(),
            k ->
                parameter(
                    named.get(k).getKey(),
                    draws.stream().mapToDouble(named.get(k).getValue()).toArray()));
  }

  static TravelRiskFit of(Zones zones, long key, Executor executor, Progress progress) {
    TravelRisk.Sampling sampling = zones.model.sampling();
    Point mode = Mode.of(zones);
    for (int thin = sampling.thin() > 0 ? sampling.thin() : FIRST_THIN; ; thin *= 2) {
      TravelRiskFit fit =
          new TravelRiskFit(
              zones, sample(zones, mode, thin, key, executor, progress), thin, executor);
      if (fit.failure().isEmpty() || sampling.thin() > 0 || thin >= MOST_THIN) {
        return fit;
      }
    }
  }

  private static List<Point> sample(
      Zones zones, Point mode, int thin, long key, Executor executor, Progress progress) {
    TravelRisk.Sampling sampling = zones.model.sampling();
    List<Point> draws = new ArrayList<>();
    progress.begin("Chains", sampling.chains());
    executor.run(
        sampling.chains(),
        chain -> new Chain(zones, mode, Keys.child(key, chain)).run(sampling, thin),
        kept -> {
          draws.addAll(kept);
          progress.reach(draws.size() / sampling.draws());
          return true;
        });
    return draws;
  }

  static Findings findings(Zones zones, long key) {
    TravelRisk.Sampling sampling = zones.model.sampling();
    List<Point> draws =
        sample(
            zones,
            Mode.of(zones),
            Math.max(1, sampling.thin()),
            key,
            new ThreadExecutor(1),
            Progress.SILENT);
    List<Attribution> attributions =
        draws.stream().map(draw -> new Attribution(zones, draw)).toList();
    double[] pcatm = attributions.stream().mapToDouble(one -> one.overall().pcatm()).toArray();
    Map<String, Estimate> overall = new LinkedHashMap<>();
    overall.put(TravelRisk.PCATM, Estimate.of(pcatm));
    overall.put(
        TravelRisk.TRIPS_PER_INFECTION,
        Estimate.of(
            attributions.stream().mapToDouble(one -> one.overall().tripsPerInfection()).toArray()));
    double dispersion = draws.stream().mapToDouble(Point::dispersion).average().orElseThrow();
    List<Estimate> reproduction =
        zones
            .panel
            .periods()
            .fitted()
            .mapToObj(
                period -> {
                  Totals first = attributions.get(0).inPeriod(period);
                  double variance =
                      first.mean() + dispersion * StatUtils.sumSq(zones.panel.known(period));
                  return Estimate.of(
                          attributions.stream()
                              .mapToDouble(one -> one.inPeriod(period).reproduction())
                              .toArray())
                      .widened(Math.sqrt(variance) / first.earlier);
                })
            .toList();
    return new Findings(
        overall,
        reproduction,
        ChainDiagnostics.of(pcatm, sampling.chains()).rhat() < MOST_RHAT_OF_OUTPUTS
            ? ""
            : "the chains disagree on PCAtM; raise 'draws' and 'warmup'");
  }

  private static Map<String, ToDoubleFunction<Point>> named(Zones zones) {
    Map<String, ToDoubleFunction<Point>> named = new LinkedHashMap<>();
    if (zones.model.serialInterval()) {
      named.put("serialInterval.rho", Point::rho);
    }
    if (zones.adjustsForTests()) {
      named.put("tests.power", Point::beta);
    }
    if (zones.model.dispersionSd() > 0) {
      named.put("dispersion", Point::dispersion);
    }
    IntStream.range(0, zones.precisions.length)
        .forEach(
            term ->
                IntStream.range(0, zones.size())
                    .forEach(
                        region ->
                            named.put(
                                zones.model.terms().get(term).name()
                                    + "."
                                    + zones.panel.regions().id(region),
                                point -> point.coefficients()[region][term])));
    return named;
  }

  private Parameter parameter(String name, double[] values) {
    return new Parameter(
        name,
        Summary.of(values),
        Math.sqrt(StatUtils.variance(values)),
        ChainDiagnostics.of(values, chains));
  }

  public TravelRisk model() {
    return zones.model;
  }

  public Panel panel() {
    return zones.panel;
  }

  public int thin() {
    return thin;
  }

  /** The shared numbers first. */
  public List<Parameter> parameters() {
    return parameters;
  }

  public List<Parameter> shared() {
    return parameters.subList(0, parameters.size() - zones.size() * zones.precisions.length);
  }

  /** The parameter with the highest R-hat. One that never moved has none, and comes first. */
  public Parameter worst() {
    return Collections.max(parameters, Comparator.comparingDouble(one -> one.diagnostics().rhat()));
  }

  public double leastEffectiveSize() {
    return parameters.stream()
        .mapToDouble(one -> one.diagnostics().effectiveSize())
        .min()
        .orElseThrow();
  }

  /** Why the chains have not converged, and what to do; empty if they have. */
  public String failure() {
    Parameter worst = worst();
    return worst.diagnostics().rhat() < MOST_RHAT
        ? ""
        : "R-hat of '"
            + worst.name()
            + "' is "
            + Numbers.significant(worst.diagnostics().rhat(), 4)
            + ", and should be below "
            + MOST_RHAT
            + "; raise 'draws', 'warmup' or 'thin'";
  }

  /** A statistic of each draw, chain after chain. */
  public double[] each(ToDoubleFunction<Attribution> statistic) {
    return attributions.stream().mapToDouble(statistic).toArray();
  }

  private List<Point> thinned(int most) {
    int count = Math.min(most, draws.size());
    return IntStream.range(0, count)
        .mapToObj(k -> draws.get((int) ((long) k * draws.size() / count)))
        .toList();
  }

  public LeaveOneOut leaveOneOut(Executor executor) {
    return LeaveOneOut.of(zones, thinned(LOO_DRAWS), executor);
  }

  /** By period, region and kind of term: the posterior mean of its cases, testing included. */
  public double[][][] components() {
    double[][][] means =
        new double[panel().periods().end()][zones.size()][Term.Kind.values().length];
    int[] kindOf = model().terms().stream().mapToInt(term -> term.kind().index()).toArray();
    for (Point draw : draws) {
      double[] testing = zones.testing(draw.beta());
      for (int region = 0; region < zones.size(); region++) {
        Zone zone = zones.get(region);
        for (int row = 0; row < zone.periods().length; row++) {
          int period = zone.periods()[row];
          for (int term = 0; term < kindOf.length; term++) {
            means[period][region][kindOf[term]] +=
                testing[period]
                    * draw.coefficients()[region][term]
                    * zone.source(row, term, draw.rho())
                    / draws.size();
          }
        }
      }
    }
    return means;
  }

  /**
   * For each fitted period, of the matrix that takes earlier cases to new ones (the paper's eq. 6).
   */
  public List<Summary> dominantEigenvalues(Executor executor) {
    Periods periods = panel().periods();
    List<Point> some = thinned(EIGENVALUE_DRAWS);
    return executor.map(
        periods.end() - periods.first(),
        k ->
            Summary.of(
                some.stream()
                    .mapToDouble(
                        draw ->
                            SpectralRadius.of(
                                zones.size(), cases -> offspring(draw, periods.first() + k, cases)))
                    .toArray()));
  }

  private double[] offspring(Point draw, int period, double[] cases) {
    double[] offspring = new double[cases.length];
    for (int k = 0; k < model().terms().size(); k++) {
      Term term = model().terms().get(k);
      if (term.kind() != Term.Kind.EXOGENOUS) {
        double share = term.kind() == Term.Kind.MOBILITY && term.lag() == 1 ? draw.rho() : 1;
        double[] source = term.source(panel().regions(), cases, period, 1);
        for (int region = 0; region < cases.length; region++) {
          offspring[region] += share * draw.coefficients()[region][k] * source[region];
        }
      }
    }
    return offspring;
  }
}
