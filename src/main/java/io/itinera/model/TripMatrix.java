package io.itinera.model;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;

/** One day's trips between regions, as compressed sparse rows. A row is an origin. */
public final class TripMatrix implements Serializable {
  private static final long serialVersionUID = 1;

  /** A number for each origin and destination. */
  @FunctionalInterface
  public interface PairFactor {
    double of(int origin, int destination);
  }

  private final int[] rowStart;
  private final int[] columns;
  // Running totals within each row, so that a destination can be drawn by bisection.
  private final double[] cumulative;

  TripMatrix(int[] rowStart, int[] columns, double[] trips) {
    this.rowStart = rowStart;
    this.columns = columns;
    cumulative = trips;
    for (int row = 0; row < regions(); row++) {
      for (int entry = rowStart[row] + 1; entry < rowStart[row + 1]; entry++) {
        cumulative[entry] += cumulative[entry - 1];
      }
    }
  }

  public static TripMatrix empty(int regions) {
    return new TripMatrix(new int[regions + 1], new int[0], new double[0]);
  }

  public int regions() {
    return rowStart.length - 1;
  }

  /** The first entry of a row. Its entries end where the next row's begin. */
  public int start(int row) {
    return rowStart[row];
  }

  public int column(int entry) {
    return columns[entry];
  }

  public double trips(int row, int entry) {
    return entry == rowStart[row] ? cumulative[entry] : cumulative[entry] - cumulative[entry - 1];
  }

  public double total(int row) {
    return rowStart[row] == rowStart[row + 1] ? 0 : cumulative[rowStart[row + 1] - 1];
  }

  /** The share that an entry has of itself and the later entries of its row. */
  public double shareOfRest(int row, int entry) {
    double rest = total(row) - (entry == rowStart[row] ? 0 : cumulative[entry - 1]);
    return rest > 0 ? trips(row, entry) / rest : 1;
  }

  /** Turns a uniform number into a column of a row that has trips, in proportion to them. */
  public int pick(int row, double uniform) {
    int low = rowStart[row];
    int high = rowStart[row + 1] - 1;
    double target = uniform * cumulative[high];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] <= target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return columns[low];
  }

  public TripMatrix scaled(PairFactor factor) {
    double[] trips = new double[columns.length];
    for (int row = 0; row < regions(); row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        trips[entry] = trips(row, entry) * factor.of(row, columns[entry]);
      }
    }
    return new TripMatrix(rowStart, columns, trips);
  }

  /** Rows become columns, after each row is multiplied by its factor. */
  TripMatrix transposed(IntToDoubleFunction rowFactor) {
    int[] start = new int[rowStart.length];
    for (int column : columns) {
      start[column + 1]++;
    }
    for (int row = 0; row < regions(); row++) {
      start[row + 1] += start[row];
    }
    int[] next = start.clone();
    int[] rows = new int[columns.length];
    double[] trips = new double[columns.length];
    for (int row = 0; row < regions(); row++) {
      double factor = rowFactor.applyAsDouble(row);
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        int to = next[columns[entry]]++;
        rows[to] = row;
        trips[to] = trips(row, entry) * factor;
      }
    }
    return new TripMatrix(start, rows, trips);
  }
}
