package io.itinera.stats;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** The mean of so many independent values. One value has no standard error, which is then NaN. */
public record SampleMean(double mean, double standardError, int count) {
  public static SampleMean of(double[] values) {
    return new SampleMean(
        StatUtils.mean(values),
        values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values) / values.length),
        values.length);
  }

  /** Half the width of its 95% interval, by Student's t; NaN for one value. */
  public double margin() {
    return count < 2
        ? Double.NaN
        : standardError * new TDistribution(null, count - 1).inverseCumulativeProbability(0.975);
  }
}
