package io.itinera.calibrate.core;

import io.itinera.engine.Trajectory;
import io.itinera.experiment.lineage.Genealogy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What a filter adds to a posterior.
 *
 * @param runs equally likely epidemics given the data, continued to the scenario's end, with
 *     expected reports
 * @param values the fitted numbers of each run
 * @param refused the draws whose forecast the model refused
 * @param logLikelihoods each pass's estimate
 * @param steps those of the first pass
 */
public record FilterResult(
    List<Trajectory> runs,
    List<Map<String, Double>> values,
    int refused,
    double[] logLikelihoods,
    List<FilterStep> steps,
    List<Genealogy> genealogies) {
  /** The log of the passes' mean likelihood. */
  public double logLikelihood() {
    double most = StatUtils.max(logLikelihoods);
    return most
        + StrictMath.log(
            Arrays.stream(logLikelihoods)
                .map(log -> StrictMath.exp(log - most))
                .average()
                .orElseThrow());
  }
}
