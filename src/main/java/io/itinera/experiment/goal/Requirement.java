package io.itinera.experiment.goal;

import java.io.Serializable;
import java.util.Map;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * That one side is at most the other, in a share {@code probability} of runs.
 *
 * @param strict whether equal sides fail
 */
public record Requirement(
    String text, Formula lesser, Formula greater, boolean strict, double probability)
    implements Serializable {
  /** A policy on the very edge would miss half the time, so its runs must show it this surely. */
  private static final double CONFIDENCE = 0.8;

  /** How far a run misses, relative to the limit. It holds at 0 and below. */
  double excess(Map<String, Double> known) {
    double a = lesser.evaluate(known);
    double b = greater.evaluate(known);
    return a == b ? (strict ? Double.MIN_NORMAL : 0) : (a - b) / scale(a, b);
  }

  /** A side that is a plain number is the natural unit, and keeps the excess linear. */
  private double scale(double a, double b) {
    double limit =
        lesser.names().isEmpty()
            ? a
            : greater.names().isEmpty() ? b : Math.max(Math.abs(a), Math.abs(b));
    return limit == 0 ? 1 : Math.abs(limit);
  }

  /** The fewest runs that can show it, if none of them fails. */
  public int leastRuns() {
    return (int) Math.ceil(StrictMath.log(1 - CONFIDENCE) / StrictMath.log(probability));
  }

  /** How many of some runs may fail while they still show it; 0 if they are too few anyway. */
  public int allowedFailures(int runs) {
    BinomialDistribution failures = new BinomialDistribution(null, runs, 1 - probability);
    int allowed = 0;
    while (allowed + 1 < runs && failures.cumulativeProbability(allowed + 1) <= 1 - CONFIDENCE) {
      allowed++;
    }
    return allowed;
  }
}
