package io.itinera.experiment.optimise;

import io.itinera.stats.SampleMean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One policy's scores, as {@code Goal} lays them out, in the order of the realisations. */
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

  public SampleMean estimate(int column) {
    return new SampleMean(mean(column), SampleMean.of(column(column)).standardError(), size());
  }

  /** This less another, over the realisations that both have met. */
  public SampleMean minus(ScoreSheet other, int column) {
    double[] gaps = new double[Math.min(size(), other.size())];
    Arrays.setAll(gaps, run -> runs.get(run)[column] - other.runs.get(run)[column]);
    return SampleMean.of(gaps);
  }
}
