package io.itinera.stats.regression;

import io.itinera.stats.Summary;
import java.io.Serializable;

/** A value with its central 95% interval. */
public record Estimate(double value, double low, double high) implements Serializable {
  private static final double Z = 1.959964;

  public static Estimate normal(double value, double sd) {
    return new Estimate(value, value - Z * sd, value + Z * sd);
  }

  /** The median of some draws. */
  public static Estimate of(double[] draws) {
    Summary summary = Summary.of(draws);
    return new Estimate(summary.q50(), summary.q025(), summary.q975());
  }

  /** With independent normal noise added to the interval. */
  public Estimate widened(double sd) {
    return new Estimate(
        value, value - Math.hypot(value - low, Z * sd), value + Math.hypot(high - value, Z * sd));
  }

  public Estimate within(double least, double most) {
    return new Estimate(value, Math.max(least, low), Math.min(most, high));
  }

  public boolean covers(double truth) {
    return low <= truth && truth <= high;
  }
}
