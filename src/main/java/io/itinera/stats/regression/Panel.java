package io.itinera.stats.regression;

import io.itinera.model.people.Regions;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Whole counts by period and region. A missing one is NaN. */
public record Panel(Regions regions, Periods periods, double[][] counts) implements Serializable {
  /** The day and region of a simulation's daily counts. */
  @FunctionalInterface
  public interface Daily {
    double at(int day, int region);
  }

  /** Sums days into periods, the first of which begins on {@code firstDay}. */
  public static Panel summed(Regions regions, Periods periods, int firstDay, Daily daily) {
    double[][] counts = new double[periods.count()][regions.size()];
    for (int period = 0; period < counts.length; period++) {
      for (int region = 0; region < regions.size(); region++) {
        double sum = 0;
        for (int day = 0; day < periods.days(); day++) {
          sum += daily.at(firstDay + period * periods.days() + day, region);
        }
        counts[period][region] = Math.rint(sum);
      }
    }
    return new Panel(regions, periods, counts);
  }

  /** A period's counts as sources of infection, to which a missing one adds nothing. */
  public double[] known(int period) {
    double[] known = counts[period].clone();
    for (int region = 0; region < known.length; region++) {
      known[region] = Double.isNaN(known[region]) ? 0 : known[region];
    }
    return known;
  }

  /** Whether a count is there, and so are the region's own before it. */
  public boolean isUsable(int period, int region) {
    for (int lag = 0; lag <= periods.first(); lag++) {
      if (Double.isNaN(counts[period - lag][region])) {
        return false;
      }
    }
    return true;
  }

  /** The counts that are fitted. */
  public DoubleStream fitted() {
    return periods
        .fitted()
        .boxed()
        .flatMapToDouble(
            period ->
                IntStream.range(0, regions.size())
                    .filter(region -> isUsable(period, region))
                    .mapToDouble(region -> counts[period][region]));
  }

  /** Over all regions; NaN if any is missing. */
  public double total(int period) {
    return Arrays.stream(counts[period]).sum();
  }
}
