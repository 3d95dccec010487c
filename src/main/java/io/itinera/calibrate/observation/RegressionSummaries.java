package io.itinera.calibrate.observation;

import io.itinera.engine.Trajectory;
import io.itinera.numerics.CountLikelihood;
import io.itinera.stats.regression.Analysis;
import io.itinera.stats.regression.Panel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A regression's outputs as summaries for ABC. The same estimator is applied to observed and to
 * simulated counts, so its bias cancels.
 *
 * @param measure the simulated measure that stands for the observed counts
 * @param chosen indexes into the regression's outputs
 */
public record RegressionSummaries(
    Analysis analysis, int measure, int[] chosen, Panel counts, double[] observed)
    implements Serializable {
  public static RegressionSummaries of(Analysis analysis, int measure, int[] chosen, Panel counts) {
    return new RegressionSummaries(
        analysis, measure, chosen, counts, estimate(analysis, chosen, counts));
  }

  public List<String> names() {
    return Arrays.stream(chosen).mapToObj(analysis.regression().outputs()::get).toList();
  }

  /** Counts that are missing from the observations are hidden from the simulation's too. */
  double[] simulated(Trajectory trajectory) {
    return estimate(
        analysis,
        chosen,
        analysis.panel(
            (day, region) ->
                Double.isNaN(
                        counts
                            .counts()[(day - analysis.firstDay()) / analysis.periods().days()][
                            region])
                    ? Double.NaN
                    : Math.min(
                        trajectory.get(day, region, measure),
                        (double) CountLikelihood.MOST / analysis.periods().days())));
  }

  /** An epidemic without cases has no outputs, and counts as having 0. */
  private static double[] estimate(Analysis analysis, int[] chosen, Panel panel) {
    double[] all = analysis.regression().pointEstimates(panel);
    return Arrays.stream(chosen).mapToDouble(k -> Double.isFinite(all[k]) ? all[k] : 0).toArray();
  }
}
