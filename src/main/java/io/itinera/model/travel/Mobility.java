package io.itinera.model.travel;

import io.itinera.execute.Broadcastable;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The trips of every simulated day, and what they mean. */
public final class Mobility implements Broadcastable {
  private static final long serialVersionUID = 1;

  private record Prepared(double tripsPerVisit, List<Travel> days) {}

  private final Regions regions;
  private final List<TripMatrix> days;
  private final Movement movement;
  private final Quantity departures;
  private transient volatile @Nullable Prepared latest;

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

  /** Whether any trip leads from one of some groups of regions to another. */
  public boolean joins(int[] groups) {
    return days.stream().distinct().anyMatch(matrix -> matrix.joins(groups));
  }

  public TripMatrix on(int day) {
    return days.get(day);
  }

  /** Trips per day out of each region; by region, not by stratum. */
  public Quantity departures() {
    return departures;
  }

  /** Each day's travel. It is kept, because the runs of a batch nearly always share it. */
  public List<Travel> travel(double tripsPerVisit) {
    Prepared prepared = latest;
    if (prepared == null || prepared.tripsPerVisit() != tripsPerVisit) {
      Map<TripMatrix, Travel> built = new HashMap<>();
      prepared =
          new Prepared(
              tripsPerVisit,
              days.stream()
                  .map(
                      trips ->
                          built.computeIfAbsent(
                              trips, key -> new Travel(key, regions, tripsPerVisit)))
                  .toList());
      latest = prepared;
    }
    return prepared.days();
  }

  /**
   * With the trips that touch some regions replaced, on the days for which {@code others} has a
   * matrix.
   */
  public Mobility replacing(BitSet touched, IntFunction<@Nullable TripMatrix> others) {
    Map<List<TripMatrix>, TripMatrix> built = new HashMap<>();
    return new Mobility(
        regions,
        IntStream.range(0, days.size())
            .mapToObj(
                day -> {
                  TripMatrix other = others.apply(day);
                  if (other == null) {
                    return on(day);
                  }
                  return touched.cardinality() == regions.size() || other.equals(on(day))
                      ? other
                      : built.computeIfAbsent(
                          List.of(on(day), other),
                          key -> {
                            TripMatrix.PairFactor touches =
                                (origin, destination) ->
                                    touched.get(origin) || touched.get(destination) ? 1 : 0;
                            return new TripMatrixBuilder(regions.size())
                                .addAll(other, touches)
                                .addAll(
                                    on(day),
                                    (origin, destination) -> 1 - touches.of(origin, destination))
                                .build();
                          });
                })
            .toList(),
        movement);
  }
}
