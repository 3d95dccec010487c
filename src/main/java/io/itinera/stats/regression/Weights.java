package io.itinera.stats.regression;

import io.itinera.model.travel.TripMatrix;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The strength of each link from one region to another, as compressed sparse rows. */
public final class Weights implements Serializable {
  private static final long serialVersionUID = 1;

  /** Takes a part of the weight from the row's region to another. */
  @FunctionalInterface
  public interface Row {
    void add(int to, double weight);
  }

  private final int[] rowStart;
  private final int[] columns;
  private final double[] values;

  private Weights(int[] rowStart, int[] columns, double[] values) {
    this.rowStart = rowStart;
    this.columns = columns;
    this.values = values;
  }

  /** {@code fill} is given each row with its region. Weights that sum to 0 are left out. */
  public static Weights of(int regions, ObjIntConsumer<Row> fill) {
    int[] rowStart = new int[regions + 1];
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    double[] sums = new double[regions];
    BitSet touched = new BitSet(regions);
    Row row =
        (to, weight) -> {
          sums[to] += weight;
          touched.set(to, sums[to] > 0);
        };
    for (int from = 0; from < regions; from++) {
      fill.accept(row, from);
      rowStart[from + 1] = rowStart[from] + touched.cardinality();
      for (int to = touched.nextSetBit(0); to >= 0; to = touched.nextSetBit(to + 1)) {
        columns.add(to);
        values.add(sums[to]);
        sums[to] = 0;
      }
      touched.clear();
    }
    return new Weights(rowStart, columns.build().toArray(), values.build().toArray());
  }

  /** The sum of some days' trips, times a factor. */
  public static Weights ofTrips(List<TripMatrix> days, double factor) {
    Map<TripMatrix, Long> repeats =
        days.stream()
            .collect(Collectors.groupingBy(day -> day, LinkedHashMap::new, Collectors.counting()));
    return of(
        days.get(0).regions(),
        (row, from) ->
            repeats.forEach(
                (trips, times) -> {
                  for (int entry = trips.start(from); entry < trips.start(from + 1); entry++) {
                    row.add(
                        trips.column(entry), (double) times * factor * trips.trips(from, entry));
                  }
                }));
  }

  /** A new weight from an old one and its regions. */
  @FunctionalInterface
  public interface Change {
    double of(int from, int to, double weight);
  }

  /** Links whose new weight is 0 are left out. */
  public Weights changed(Change change) {
    return of(
        regions(),
        (row, from) -> copyRow(from, (to, weight) -> row.add(to, change.of(from, to, weight))));
  }

  /** With each link added to the one that goes the other way. */
  public Weights withReturns() {
    List<List<Integer>> entries =
        Stream.<List<Integer>>generate(ArrayList::new).limit(regions()).toList();
    int[] origins = new int[columns.length];
    for (int from = 0; from < regions(); from++) {
      for (int entry = rowStart[from]; entry < rowStart[from + 1]; entry++) {
        entries.get(columns[entry]).add(entry);
        origins[entry] = from;
      }
    }
    return of(
        regions(),
        (row, from) -> {
          copyRow(from, row);
          entries.get(from).forEach(entry -> row.add(origins[entry], values[entry]));
        });
  }

  public void copyRow(int from, Row row) {
    for (int entry = rowStart[from]; entry < rowStart[from + 1]; entry++) {
      row.add(columns[entry], values[entry]);
    }
  }

  public int regions() {
    return rowStart.length - 1;
  }

  /** The first entry of a row. Its entries end where the next row's begin. */
  public int start(int from) {
    return rowStart[from];
  }

  /** By entry. Callers must not change the array. */
  public double[] values() {
    return values;
  }

  /** The same links with other weights, by entry. */
  public Weights withValues(double[] newValues) {
    return new Weights(rowStart, columns, newValues);
  }

  /** What each region receives when each sends its amount along its links. */
  public double[] spread(double[] amounts) {
    double[] received = new double[regions()];
    for (int from = 0; from < received.length; from++) {
      double amount = amounts[from];
      for (int entry = rowStart[from], end = rowStart[from + 1];
          amount != 0 && entry < end;
          entry++) {
        received[columns[entry]] += values[entry] * amount;
      }
    }
    return received;
  }

  public double total() {
    return Arrays.stream(values).sum();
  }
}
