package io.itinera.engine;

import io.itinera.engine.core.History;
import io.itinera.engine.core.RegionState;
import io.itinera.engine.core.Snapshot;
import io.itinera.model.Model;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One replicate's measures by day and region. The region after the last is the sum of all. Reports
 * that are not by age are kept with each region's first group.
 */
public final class Trajectory implements History, Serializable {
  private static final long serialVersionUID = 1;

  private final int regions;
  private final int ages;
  private final int measures;
  private final List<double[]> days = new ArrayList<>();

  /** By day, as {@link History#drift} has it. Days of one period share an array. */
  private final List<double[]> drifts = new ArrayList<>();

  /**
   * In a run that went on from a snapshot, the days before it, of which the snapshot has the
   * latest.
   */
  private int skipped;

  private List<RegionState> earlier = List.of();

  /** In place of the days, once they are in a file. */
  private transient @Nullable DoubleBuffer stored;

  Trajectory(int regions, int ages, int measures) {
    this.regions = regions;
    this.ages = ages;
    this.measures = measures;
  }

  /** Empty, for a model's regions and measures. */
  public Trajectory(Model model) {
    this(model.regions().size(), model.strata().ages().size(), model.measures().size());
  }

  /** Adds a day's counts, at {@code stratum * measures + measure}, and its drifts. */
  public void add(double[] counts, double[] drift) {
    days.add(counts);
    drifts.add(drift);
  }

  /** Begins with the latest days of a snapshot, whose drifts are not kept. */
  void restore(Snapshot snapshot) {
    skipped = snapshot.day();
    earlier = snapshot.regions();
  }

  /** Begins with all of another's days. */
  void restore(Trajectory other) {
    skipped = other.skipped;
    earlier = other.earlier;
    days.addAll(other.days);
    drifts.addAll(other.drifts);
  }

  /** Takes some regions' counts on a day from another. */
  void replace(int day, BitSet chosen, Trajectory other) {
    double[] counts = counts(day).clone();
    int width = ages * measures;
    chosen.stream()
        .forEach(
            region ->
                System.arraycopy(other.counts(day), region * width, counts, region * width, width));
    days.set(day - skipped, counts);
  }

  /** Its drifts without its counts, for another run to hold. */
  public Trajectory driftOnly() {
    Trajectory copy = new Trajectory(regions, ages, measures);
    copy.drifts.addAll(drifts);
    return copy;
  }

  /** A day's counts in all strata. Callers must not change the array. */
  public double[] counts(int day) {
    return days.get(day - skipped);
  }

  /**
   * A region's counts by age and measure, on up to so many of the latest days. Snapshots share the
   * older ones.
   */
  double[][] latest(int count, int region) {
    double[][] latest = new double[Math.min(count, days())][];
    Arrays.setAll(
        latest,
        k -> {
          int day = days() - latest.length + k;
          return day < skipped
              ? before(day, region)
              : Arrays.copyOfRange(
                  counts(day), region * ages * measures, (region + 1) * ages * measures);
        });
    return latest;
  }

  private double[] before(int day, int region) {
    double[][] recent = earlier.get(region).recent();
    return recent[recent.length - (skipped - day)];
  }

  @Override
  public double @Nullable [] drift(int day) {
    return day - skipped < drifts.size() ? drifts.get(day - skipped) : null;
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
    moved.drifts.addAll(drifts);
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
      copy.add(counts, drifts.get(day));
    }
    return copy;
  }

  /** The days simulated so far. */
  public int days() {
    return stored == null ? skipped + days.size() : stored.limit() / (regions * ages * measures);
  }

  @Override
  public double get(int day, int region, int measure) {
    return region < regions
        ? over(day, region * ages, (region + 1) * ages, 1, measure)
        : over(day, 0, regions * ages, 1, measure);
  }

  /** An age group's value in a region, or in all. */
  public double get(int day, int region, int age, int measure) {
    return region < regions
        ? ofStratum(day, region * ages + age, measure)
        : ofAge(day, age, measure);
  }

  /** An age group's value over all regions. */
  public double ofAge(int day, int age, int measure) {
    return over(day, age, regions * ages, ages, measure);
  }

  public double ofStratum(int day, int stratum, int measure) {
    if (day < skipped) {
      return before(day, stratum / ages)[stratum % ages * measures + measure];
    }
    return stored == null
        ? days.get(day - skipped)[stratum * measures + measure]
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
