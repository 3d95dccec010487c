package io.itinera.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** One replicate's measures by day and region. The region after the last is the sum of all. */
public final class Trajectory {
  private final int regions;
  private final int measures;
  private final List<double[]> days = new ArrayList<>();

  Trajectory(int regions, int measures) {
    this.regions = regions;
    this.measures = measures;
  }

  void add(double[] day) {
    days.add(day);
  }

  /** A copy with a function applied to one measure, day by day and region by region. */
  public Trajectory map(int measure, DoubleUnaryOperator function) {
    Trajectory copy = new Trajectory(regions, measures);
    for (double[] day : days) {
      double[] counts = day.clone();
      for (int i = measure; i < counts.length; i += measures) {
        counts[i] = function.applyAsDouble(counts[i]);
      }
      copy.add(counts);
    }
    return copy;
  }

  /** The days simulated so far. */
  public int days() {
    return days.size();
  }

  public double get(int day, int region, int measure) {
    double[] counts = days.get(day);
    if (region < regions) {
      return counts[region * measures + measure];
    }
    double sum = 0;
    for (int i = measure; i < counts.length; i += measures) {
      sum += counts[i];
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
