package io.itinera.calibrate.abc;

import io.itinera.calibrate.core.FitContext;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.observation.Target;
import io.itinera.stats.Summary;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * When a simulation is close enough. The distance is the weighted root mean square of the
 * summaries' gaps, each over its own scale.
 */
public record AcceptanceCriterion(double[] scales, double tolerance) implements Serializable {
  /** Turns a median absolute deviation into a normal standard deviation. */
  private static final double MAD_TO_SD = 1.4826;

  /**
   * Scales each summary by its spread in a sample, so that none dominates. No scale is below
   * counting noise. The tolerance is infinite.
   */
  static AcceptanceCriterion adaptedTo(List<Particle> sample, Summaries summaries) {
    double[] scales = new double[summaries.size()];
    Arrays.setAll(
        scales,
        k -> {
          double[] gaps =
              sample.stream()
                  .mapToDouble(particle -> summaries.gap(k, particle.values()))
                  .toArray();
          double median = Summary.of(gaps).q50();
          return Math.max(
              Target.COUNTING_NOISE,
              MAD_TO_SD
                  * Summary.of(Arrays.stream(gaps).map(gap -> Math.abs(gap - median)).toArray())
                      .q50());
        });
    return new AcceptanceCriterion(scales, Double.POSITIVE_INFINITY);
  }

  AcceptanceCriterion withTolerance(double newTolerance) {
    return new AcceptanceCriterion(scales, newTolerance);
  }

  double distance(Summaries summaries, double[] values) {
    double sum = 0;
    for (int k = 0; k < scales.length; k++) {
      sum += term(summaries, k, values);
    }
    return Math.sqrt(sum);
  }

  public boolean accepts(Summaries summaries, double[] values) {
    return distance(summaries, values) <= tolerance;
  }

  /** Gives a run up as soon as its distance, which can only grow, passes the tolerance. */
  public FitContext.Watcher watcher(Summaries summaries) {
    return new FitContext.Watcher() {
      private int next;
      private double sum;

      @Override
      public boolean accepts(double[] values, int known) {
        for (; next < scales.length && summaries.lastCell(next) < known; next++) {
          sum += term(summaries, next, values);
        }
        return Math.sqrt(sum) <= tolerance;
      }
    };
  }

  private double term(Summaries summaries, int k, double[] values) {
    double scaled = summaries.gap(k, values) / scales[k];
    return summaries.share(k) * scaled * scaled;
  }
}
