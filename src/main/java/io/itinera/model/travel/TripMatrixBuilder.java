package io.itinera.model.travel;

import java.util.Arrays;

/** Sums trips by origin and destination, in memory proportional to the pairs that have any. */
public final class TripMatrixBuilder {
  /** The most trips that one pair may have in a day. */
  public static final double MOST_TRIPS = 4e9;

  // Sums are whole billionths of a trip: exact, so the order of rows cannot change a bit.
  private static final double UNITS_PER_TRIP = 1e9;

  private final int[][] destinations;
  private final long[][] units;
  private final int[] sizes;

  public TripMatrixBuilder(int regions) {
    destinations = new int[regions][];
    units = new long[regions][];
    sizes = new int[regions];
    Arrays.fill(destinations, new int[0]);
    Arrays.fill(units, new long[0]);
  }

  /** Adds trips, and returns false if that takes the pair past {@link #MOST_TRIPS}. */
  public boolean add(int origin, int destination, double trips) {
    long amount = Math.round(Math.min(trips, MOST_TRIPS + 1) * UNITS_PER_TRIP);
    if (amount == 0) {
      return true;
    }
    int size = sizes[origin];
    int at =
        size > 0 && destinations[origin][size - 1] < destination
            ? -size - 1
            : Arrays.binarySearch(destinations[origin], 0, size, destination);
    if (at < 0) {
      at = -at - 1;
      insert(origin, at, destination);
    }
    units[origin][at] += amount;
    return units[origin][at] <= MOST_TRIPS * UNITS_PER_TRIP;
  }

  /** Adds a matrix, each pair multiplied by a factor of at most 1. */
  public TripMatrixBuilder addAll(TripMatrix matrix, TripMatrix.PairFactor factor) {
    for (int origin = 0; origin < sizes.length; origin++) {
      for (int entry = matrix.start(origin); entry < matrix.start(origin + 1); entry++) {
        add(
            origin,
            matrix.column(entry),
            matrix.trips(origin, entry) * factor.of(origin, matrix.column(entry)));
      }
    }
    return this;
  }

  private void insert(int origin, int at, int destination) {
    int size = sizes[origin]++;
    if (size == units[origin].length) {
      int capacity = Math.min(sizes.length, 2 * size + 4);
      destinations[origin] = Arrays.copyOf(destinations[origin], capacity);
      units[origin] = Arrays.copyOf(units[origin], capacity);
    }
    System.arraycopy(destinations[origin], at, destinations[origin], at + 1, size - at);
    System.arraycopy(units[origin], at, units[origin], at + 1, size - at);
    destinations[origin][at] = destination;
    units[origin][at] = 0;
  }

  public TripMatrix build() {
    int[] rowStart = new int[sizes.length + 1];
    for (int origin = 0; origin < sizes.length; origin++) {
      rowStart[origin + 1] = rowStart[origin] + sizes[origin];
    }
    int[] columns = new int[rowStart[sizes.length]];
    double[] trips = new double[columns.length];
    for (int origin = 0; origin < sizes.length; origin++) {
      for (int i = 0; i < sizes[origin]; i++) {
        columns[rowStart[origin] + i] = destinations[origin][i];
        trips[rowStart[origin] + i] = units[origin][i] / UNITS_PER_TRIP;
      }
    }
    return new TripMatrix(rowStart, columns, trips);
  }
}
