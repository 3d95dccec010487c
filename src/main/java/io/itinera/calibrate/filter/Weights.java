package io.itinera.calibrate.filter;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/** Arithmetic on one block's log weights. */
final class Weights {
  private static final int BISECTIONS = 30;

  private Weights() {}

  /** The weights raised to a power, with the greatest at 1. A weight of 0 stays 0. */
  static double[] of(double[] logs, double power) {
    double most = StatUtils.max(logs);
    double[] weights = new double[logs.length];
    Arrays.setAll(
        weights,
        i -> logs[i] == Double.NEGATIVE_INFINITY ? 0 : FastMath.exp(power * (logs[i] - most)));
    return weights;
  }

  static double logMean(double[] logs) {
    return StatUtils.max(logs) + FastMath.log(StatUtils.sum(of(logs, 1)) / logs.length);
  }

  /** Kish's; 0 if all the weights are. */
  static double effectiveSize(double[] weights) {
    double sum = StatUtils.sum(weights);
    return sum == 0 ? 0 : sum * sum / StatUtils.sumSq(weights);
  }

  /** The weights at the greatest power up to 1 that leaves an effective size. */
  static double[] tempered(double[] logs, double leastSize) {
    double low = 0;
    double high = 1;
    for (int k = 0; k < BISECTIONS; k++) {
      double power = (low + high) / 2;
      if (effectiveSize(of(logs, power)) >= leastSize) {
        low = power;
      } else {
        high = power;
      }
    }
    return of(logs, low);
  }
}
