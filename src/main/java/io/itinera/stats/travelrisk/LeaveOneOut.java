package io.itinera.stats.travelrisk;

import io.itinera.execute.Executor;
import io.itinera.numerics.CountLikelihood;
import io.itinera.stats.ParetoSmoothing;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * PSIS-LOO: the summed log probability of each count, were it left out of the fit.
 *
 * @param doubtful how many counts have a Pareto shape above 0.7, and so an unreliable term
 */
public record LeaveOneOut(double elpd, double se, int doubtful, int observations) {

  /** Lower is better. */
  public double looic() {
    return -2 * elpd;
  }

  static LeaveOneOut of(Zones zones, List<Point> draws, Executor executor) {
    List<double[]> testing = draws.stream().map(draw -> zones.testing(draw.beta())).toList();
    List<double[]> terms =
        executor
            .map(
                zones.size(),
                region ->
                    IntStream.range(0, zones.get(region).counts().length)
                        .mapToObj(row -> term(zones.get(region), region, row, draws, testing))
                        .toList())
            .stream()
            .flatMap(List::stream)
            .toList();
    double[] each = terms.stream().mapToDouble(term -> term[0]).toArray();
    return new LeaveOneOut(
        StatUtils.sum(each),
        Math.sqrt(each.length * StatUtils.variance(each)),
        (int) terms.stream().filter(term -> term[1] > ParetoSmoothing.MOST_RELIABLE_SHAPE).count(),
        each.length);
  }

  /** One count's log probability, and its weights' Pareto shape. */
  private static double[] term(
      Zone zone, int region, int row, List<Point> draws, List<double[]> testing) {
    double count = zone.counts()[row];
    double poissonRest = -Gamma.logGamma(count + 1);
    double[] logs = new double[draws.size()];
    Arrays.setAll(
        logs,
        s -> {
          Point draw = draws.get(s);
          double mean =
              testing.get(s)[zone.periods()[row]]
                  * zone.mean(row, draw.coefficients()[region], draw.rho());
          return draw.dispersion() > 0
              ? CountLikelihood.logProbability(count, mean, draw.dispersion())
              : CountLikelihood.kernel(count, mean, 0) + poissonRest;
        });
    double least = StatUtils.min(logs);
    // The weights are one over the probabilities, scaled so that the largest is 1.
    double[] raw =
        Arrays.stream(logs).map(log -> FastMath.exp(Math.max(-300, least - log))).toArray();
    ParetoSmoothing smoothed = ParetoSmoothing.of(raw);
    return new double[] {
      least
          + FastMath.log(
              StatUtils.sum(MathArrays.ebeDivide(smoothed.weights(), raw))
                  / StatUtils.sum(smoothed.weights())),
      smoothed.shape()
    };
  }
}
