package io.itinera.engine;

import io.itinera.engine.core.History;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One replicate's measures by day and region. The region after the last is the sum of all. Reports
 * have no age, and are kept with each region's first group.
 */
public final class Trajectory implements History, Serializable {
  private static final long serialVersionUID = 1;

  private final int regions;
  private final int ages;
  private final int measures;
  private final List<double[]> days = new ArrayList<>();

  /** In place of the days, once they are in a file. */
  private transient @Nullable DoubleBuffer stored;

  Trajectory(int regions, int ages, int measures) {
    this.regions = regions;
    this.ages = ages;
    this.measures = measures;
  }

  void add(double[] day) {
    days.add(day);
  }

  long bytes() {
    return (long) days() * regions * ages * measures * Double.BYTES;
  }

  void writeTo(FileChannel file) throws IOException {
    ByteBuffer buffer =
        ByteBuffer.allocate(regions * ages * measures * Double.BYTES)
            .order(ByteOrder.nativeOrder());
    for (double[] day : days) {
      buffer.clear().asDoubleBuffer().put(day);
      while (buffer.hasRemaining()) {
        file.write(buffer);
      }
    }
  }

  /** The same counts, read from where {@link #writeTo} put them. */
  Trajectory storedIn(DoubleBuffer counts) {
    Trajectory moved = new Trajectory(regions, ages, measures);
    moved.stored = counts;
    return moved;
  }

  /** A copy with a function applied to one measure, day by day and stratum by stratum. */
  public Trajectory map(int measure, DoubleUnaryOperator function) {
    Trajectory copy = new Trajectory(regions, ages, measures);
    for (int day = 0; day < days(); day++) {
      double[] counts = new double[regions * ages * measures];
      for (int i = 0; i < counts.length; i++) {
        counts[i] = ofStratum(day, i / measures, i % measures);
      }
      for (int i = measure; i < counts.length; i += measures) {
        counts[i] = function.applyAsDouble(counts[i]);
      }
      copy.add(counts);
    }
    return copy;
  }

  /** The days simulated so far. */
  public int days() {
    return stored == null ? days.size() : stored.limit() / (regions * ages * measures);
  }

  @Override
  public double get(int day, int region, int measure) {
    return region < regions
        ? over(day, region * ages, (region + 1) * ages, 1, measure)
        : over(day, 0, regions * ages, 1, measure);
  }

  /** An age group's value over all regions. */
  public double ofAge(int day, int age, int measure) {
    return over(day, age, regions * ages, ages, measure);
  }

  public double ofStratum(int day, int stratum, int measure) {
    return stored == null
        ? days.get(day)[stratum * measures + measure]
        : stored.get((day * regions * ages + stratum) * measures + measure);
  }

  private double over(int day, int fromStratum, int toStratum, int step, int measure) {
    double sum = 0;
    for (int stratum = fromStratum; stratum < toStratum; stratum += step) {
      sum += ofStratum(day, stratum, measure);
    }
    return sum;
  }

  /** The sum over days from {@code from} up to but excluding {@code to}. */
  public double sum(int from, int to, int region, int measure) {
    double sum = 0;
    for (int day = from; day < to; day++) {
      sum += get(day, region, measure);
    }
    return sum;
  }

  public double total(int region, int measure) {
    return sum(0, days(), region, measure);
  }
}
