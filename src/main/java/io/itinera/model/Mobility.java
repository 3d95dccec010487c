package io.itinera.model;

import io.itinera.problem.Place;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The trips of every simulated day, and what they mean. */
public final class Mobility {
  private final Regions regions;
  private final List<TripMatrix> days;
  private final Movement movement;
  private final Quantity departures;
  private volatile @Nullable Visits lastVisits;

  /**
   * Takes a matrix for each day; days may share one. Only {@link Movement.Trip} has trips within a
   * region.
   */
  public Mobility(Regions regions, List<TripMatrix> days, Movement movement) {
    this.regions = regions;
    this.days = List.copyOf(days);
    this.movement = movement;
    boolean dated = days.stream().distinct().count() > 1;
    departures =
        Quantity.tabulate(
            days.size(),
            dated ? 1 : 0,
            regions.size(),
            (time, origin) -> days.get((int) time).total(origin));
  }

  /** Nobody travels. */
  public static Mobility none(Regions regions, int days, Place place) {
    return new Mobility(
        regions,
        Collections.nCopies(days, TripMatrix.empty(regions.size())),
        new Movement.Trip(Expression.constant(0, place)));
  }

  public Movement movement() {
    return movement;
  }

  public TripMatrix on(int day) {
    return days.get(day);
  }

  /** Trips per day out of each region. */
  public Quantity departures() {
    return departures;
  }

  /**
   * The visits of every day. They are kept, because the runs of a batch nearly always share them.
   */
  Visits visits(double tripsPerVisit) {
    Visits visits = lastVisits;
    if (visits == null || visits.tripsPerVisit() != tripsPerVisit) {
      visits = new Visits(regions, days, departures, tripsPerVisit);
      lastVisits = visits;
    }
    return visits;
  }
}
