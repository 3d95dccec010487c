package io.itinera.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Day visits: v[i][j] = T[i][j] / (tripsPerVisit N[i]), with a row above 1 scaled to 1. */
public final class Visits {
  private final double tripsPerVisit;
  private final Quantity wanted;
  private final Quantity leaving;
  private final TripMatrix[] visitors;

  Visits(Regions regions, List<TripMatrix> days, Quantity departures, double tripsPerVisit) {
    this.tripsPerVisit = tripsPerVisit;
    wanted =
        departures.combine(
            Quantity.byRegion(regions.size(), regions::population),
            (trips, people) -> trips / (tripsPerVisit * people));
    leaving = wanted.map(share -> Math.min(1, share));
    visitors = new TripMatrix[days.size()];
    Map<TripMatrix, TripMatrix> built = new HashMap<>();
    Arrays.setAll(
        visitors,
        day ->
            built.computeIfAbsent(
                days.get(day),
                trips ->
                    trips.transposed(
                        origin -> 1 / (tripsPerVisit * Math.max(1, wanted.at(day, origin))))));
  }

  double tripsPerVisit() {
    return tripsPerVisit;
  }

  /** The chance that a resident visits another region that day. */
  public double leaving(int day, int home) {
    return leaving.at(day, home);
  }

  /** The expected visitors: a row for each place, a column for each home. */
  public TripMatrix visitors(int day) {
    return visitors[day];
  }

  /** The row sum of v before scaling. */
  public double wanted(int day, int home) {
    return wanted.at(day, home);
  }
}
