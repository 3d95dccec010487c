package io.itinera.experiment.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** One policy's scores, as {@link Goal} lays them out, in the order of the realisations. */
public final class ScoreSheet {
  private final List<double[]> runs = new ArrayList<>();

  void add(double[] score) {
    runs.add(score);
  }

  public int size() {
    return runs.size();
  }

  public double[] column(int column) {
    return runs.stream().mapToDouble(run -> run[column]).toArray();
  }

  public double mean(int column) {
    return mean(column, size());
  }

  /** Over the first runs. */
  double mean(int column, int count) {
    double sum = 0;
    for (int run = 0; run < count; run++) {
      sum += runs.get(run)[column];
    }
    return sum / count;
  }

  /** The runs in which a requirement's excess is not above 0. */
  public int holding(int column) {
    return (int) runs.stream().filter(run -> run[column] <= 0).count();
  }

  /** Of the mean; NaN for one run. */
  public double standardError(int column) {
    return standardError(column(column));
  }

  private static double standardError(double[] values) {
    return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values) / values.length);
  }

  public Mean estimate(int column) {
    return new Mean(mean(column), standardError(column), size());
  }

  /** This less another, over the realisations that both have met. */
  public Mean minus(ScoreSheet other, int column) {
    double[] gaps = new double[Math.min(size(), other.size())];
    Arrays.setAll(gaps, run -> runs.get(run)[column] - other.runs.get(run)[column]);
    return new Mean(StatUtils.mean(gaps), standardError(gaps), gaps.length);
  }

  /** A mean over some runs, or over paired differences. */
  public record Mean(double mean, double standardError, int count) {
    /** Half the width of its 95% interval, by Student's t; NaN for one run. */
    public double margin() {
      return count < 2
          ? Double.NaN
          : standardError * new TDistribution(null, count - 1).inverseCumulativeProbability(0.975);
    }
  }
}
