package io.itinera.model;

import io.itinera.problem.Place;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The trips of every simulated day, and what they mean. */
public final class Mobility implements Bulky {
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

  public TripMatrix on(int day) {
    return days.get(day);
  }

  /** Trips per day out of each region; by region, not by stratum. */
  public Quantity departures() {
    return departures;
  }

  /** Each day's travel. It is kept, because the runs of a batch nearly always share it. */
  List<Travel> travel(double tripsPerVisit) {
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

  /** With the trips that touch a rule's regions replaced, on its days. */
  Mobility replaying(Rule rule, Effect.Replay replay) {
    Map<List<TripMatrix>, TripMatrix> built = new HashMap<>();
    return new Mobility(
        regions,
        IntStream.range(0, days.size())
            .mapToObj(
                day -> {
                  if (!rule.isOpen(day)) {
                    return on(day);
                  }
                  TripMatrix other =
                      replay
                          .matrices()
                          .get(
                              replay.byDate()
                                  ? day
                                  : (day - rule.firstDay()) % replay.matrices().size());
                  return rule.regions().cardinality() == regions.size() || other.equals(on(day))
                      ? other
                      : built.computeIfAbsent(
                          List.of(on(day), other),
                          key -> {
                            TripMatrix.PairFactor touches =
                                (origin, destination) ->
                                    rule.regions().get(origin) || rule.regions().get(destination)
                                        ? 1
                                        : 0;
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
