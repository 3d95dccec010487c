package io.itinera.experiment.audit;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Transmission;
import io.itinera.model.disease.Route;
import io.itinera.stats.regression.Analysis;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.travelrisk.TravelRisk;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What a transmission tree says of some periods. It keeps a period for each person, not the tree.
 */
final class TransmissionTree implements InfectionListener {
  private static final int BEFORE = Integer.MIN_VALUE;

  private final Analysis analysis;
  private final Periods periods;
  private final int[] periodOfInfection;

  /** By period and home of the person infected. */
  private final double[][] infections;

  private final double[] imported;
  private final double[] byTravel;
  private final double[] fromOtherRegions;

  /** Pairs of infector and infected, by the periods between their infections. */
  private final double[] generations;

  TransmissionTree(Analysis analysis) {
    this.analysis = analysis;
    periods = analysis.periods();
    periodOfInfection = new int[analysis.regions().people()];
    Arrays.fill(periodOfInfection, BEFORE);
    infections = new double[periods.count()][analysis.regions().size()];
    imported = new double[periods.count()];
    byTravel = new double[periods.count()];
    fromOtherRegions = new double[periods.count()];
    generations = new double[periods.count()];
  }

  @Override
  public void infection(Transmission event) {
    int infector = event.infector();
    int period = Math.floorDiv((int) event.time() - analysis.firstDay(), periods.days());
    if (period < 0 || period >= periods.count()) {
      return;
    }
    int home = analysis.regions().homeOf(event.infectee());
    infections[period][home]++;
    periodOfInfection[event.infectee()] = period;
    if (infector == NOBODY) {
      imported[period]++;
      return;
    }
    byTravel[period] += event.route() == Route.TRAVEL ? 1 : 0;
    fromOtherRegions[period] += analysis.regions().homeOf(infector) == home ? 0 : 1;
    if (periodOfInfection[infector] != BEFORE) {
      generations[Math.max(0, period - periodOfInfection[infector])]++;
    }
  }

  private double[] totals() {
    return Arrays.stream(infections).mapToDouble(StatUtils::sum).toArray();
  }

  private double fitted(double[] byPeriod) {
    return periods.fitted().mapToDouble(period -> byPeriod[period]).sum();
  }

  /** The true value of one of the regression's outputs, over its fitted periods. */
  double truth(String output) {
    double all = fitted(totals());
    return switch (output) {
      case TravelRisk.PCATM -> 100 * fitted(byTravel) / all;
      case TravelRisk.TRIPS_PER_INFECTION ->
          ((TravelRisk) analysis.regression())
                  .infectedTrips(new Panel(analysis.regions(), periods, infections))
              / fitted(byTravel);
      case "endemicShare" -> fitted(imported) / all;
      case "betweenShare" -> fitted(fromOtherRegions) / all;
      default -> 1 - (fitted(imported) + fitted(fromOtherRegions)) / all;
    };
  }

  /**
   * For each fitted period, the infections that were not imported, over earlier infections weighted
   * by the tree's own generation interval. That is offspring at each lag per infector who had time
   * for them, since counting pairs alone would favour short lags while the epidemic grows.
   */
  double[] reproduction() {
    double[] totals = totals();
    double[] interval =
        IntStream.range(0, generations.length)
            .mapToDouble(
                lag ->
                    generations[lag] == 0
                        ? 0
                        : generations[lag] / StatUtils.sum(totals, 0, totals.length - lag))
            .toArray();
    double sum = StatUtils.sum(interval);
    // Early on, many infectors are from before the first period, and the ratio is not known.
    return periods
        .fitted()
        .mapToDouble(
            period ->
                !(StatUtils.sum(interval, 0, period + 1) > 0.98 * sum)
                    ? Double.NaN
                    : (totals[period] - imported[period])
                        / IntStream.rangeClosed(0, period)
                            .mapToDouble(lag -> interval[lag] / sum * totals[period - lag])
                            .sum())
        .toArray();
  }
}
