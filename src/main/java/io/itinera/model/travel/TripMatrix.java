package io.itinera.model.travel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One day's trips between regions, as compressed sparse rows. A row is an origin. */
public final class TripMatrix implements Serializable {
  private static final long serialVersionUID = 1;

  /** A number for each origin and destination. */
  @FunctionalInterface
  public interface PairFactor {
    double of(int origin, int destination);
  }

  private static final int MOST_SHARES = 64;

  private final int[] rowStart;
  private final int[] columns;
  // Running totals within each row, from which a destination is drawn.
  private final double[] cumulative;

  private final double[] totals;

  /** How many equal shares the guide cuts each row into. */
  private final int shares;

  /**
   * Built at the first draw. For each share, the complement of its column if it has only one, and
   * else the entry where it begins. A day's matrix is drawn from too seldom to stay in the cache,
   * and this small table answers most draws alone.
   */
  private transient volatile int @Nullable [] guide;

  TripMatrix(int[] rowStart, int[] columns, double[] trips) {
    this.rowStart = rowStart;
    this.columns = columns;
    cumulative = trips;
    totals = new double[regions()];
    shares = Math.min(MOST_SHARES, 1 + 2 * columns.length / Math.max(1, regions()));
    for (int row = 0; row < regions(); row++) {
      for (int entry = rowStart[row] + 1; entry < rowStart[row + 1]; entry++) {
        cumulative[entry] += cumulative[entry - 1];
      }
      totals[row] = rowStart[row] == rowStart[row + 1] ? 0 : cumulative[rowStart[row + 1] - 1];
    }
  }

  public static TripMatrix empty(int regions) {
    return new TripMatrix(new int[regions + 1], new int[0], new double[0]);
  }

  public int regions() {
    return rowStart.length - 1;
  }

  boolean joins(int[] groups) {
    for (int row = 0; row < regions(); row++) {
      for (int entry = start(row); entry < start(row + 1); entry++) {
        if (groups[row] != groups[column(entry)] && trips(row, entry) > 0) {
          return true;
        }
      }
    }
    return false;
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
    return totals[row];
  }

  public double between(int origin, int destination) {
    int entry = Arrays.binarySearch(columns, rowStart[origin], rowStart[origin + 1], destination);
    return entry < 0 ? 0 : trips(origin, entry);
  }

  /** The share that an entry has of itself and the later entries of its row. */
  public double shareOfRest(int row, int entry) {
    double rest = total(row) - (entry == rowStart[row] ? 0 : cumulative[entry - 1]);
    return rest > 0 ? trips(row, entry) / rest : 1;
  }

  /** Turns a uniform number into a column of a row that has trips, in proportion to them. */
  public int pick(int row, double uniform) {
    int[] known = guide;
    int entry = (known != null ? known : guide())[row * shares + (int) (uniform * shares)];
    if (entry < 0) {
      return ~entry;
    }
    int last = rowStart[row + 1] - 1;
    double target = uniform * totals[row];
    while (entry < last && cumulative[entry] <= target) {
      entry++;
    }
    return columns[entry];
  }

  private int[] guide() {
    int[] built = new int[regions() * shares];
    for (int row = 0; row < regions(); row++) {
      int entry = rowStart[row];
      double share = totals[row] / shares;
      // The margins keep rounding from giving a draw to a neighbouring entry.
      for (int k = 0; share > 0 && k < shares; k++) {
        while (entry < rowStart[row + 1] - 1 && cumulative[entry] <= share * k * (1 - 1e-12)) {
          entry++;
        }
        built[row * shares + k] =
            cumulative[entry] > share * (k + 1) * (1 + 1e-12) ? ~columns[entry] : entry;
      }
    }
    guide = built;
    return built;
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
