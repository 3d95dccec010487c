package io.itinera.table.outline;

import io.itinera.problem.Place;

/** Counts the points of outlines before any is kept, so that too many cannot fill the memory. */
final class PointLimit {
  private static final long MOST_POINTS = 15_000_000;

  private final Place place;
  private long points;

  PointLimit(Place place) {
    this.place = place;
  }

  void add(long more) {
    points += more;
    if (points > MOST_POINTS) {
      throw place.problem("there are more than 15 million points", "Simplify the outlines first.");
    }
  }
}
