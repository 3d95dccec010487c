package io.itinera.model.travel;

import io.itinera.model.people.Regions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One day's trips and, under {@link Movement.Visit}, the visits that they stand for: v[i][j] =
 * T[i][j] / (tripsPerVisit N[i]), with a row above 1 scaled to 1.
 */
public final class Travel {
  private record Scaled(Object cause, Travel travel) {}

  private final TripMatrix trips;
  private final Regions regions;
  private final double tripsPerVisit;
  private final double[] wanted;
  private final TripMatrix visitors;
  private volatile @Nullable Scaled latest;

  /** {@code tripsPerVisit} is 0 where trips are not visits. */
  Travel(TripMatrix trips, Regions regions, double tripsPerVisit) {
    this.trips = trips;
    this.regions = regions;
    this.tripsPerVisit = tripsPerVisit;
    wanted = new double[regions.size()];
    Arrays.setAll(
        wanted,
        origin ->
            tripsPerVisit == 0 || regions.population(origin) == 0
                ? 0
                : trips.total(origin) / (tripsPerVisit * regions.population(origin)));
    visitors =
        tripsPerVisit == 0
            ? TripMatrix.empty(regions.size())
            : trips.transposed(
                origin ->
                    regions.population(origin) == 0
                        ? 0
                        : 1 / (tripsPerVisit * Math.max(1, wanted[origin])));
  }

  public TripMatrix trips() {
    return trips;
  }

  /** The chance that a resident visits another region. */
  public double leaving(int home) {
    return wanted[home] < 1 ? wanted[home] : 1;
  }

  /** The row sum of v before scaling. */
  public double wanted(int home) {
    return wanted[home];
  }

  /** The expected visitors: a row for each place, a column for each home. */
  public TripMatrix visitors() {
    return visitors;
  }

  /** The latest result is kept, since the runs of a batch nearly always ask for the same. */
  public Travel scaled(Object cause, TripMatrix.PairFactor factor) {
    Scaled known = latest;
    if (known == null || !known.cause().equals(cause)) {
      known = new Scaled(cause, new Travel(trips.scaled(factor), regions, tripsPerVisit));
      latest = known;
    }
    return known.travel();
  }
}
