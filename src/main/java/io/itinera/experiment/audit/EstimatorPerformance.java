package io.itinera.experiment.audit;

import io.itinera.stats.SampleMean;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The bias, error and coverage of one quantity's estimates in one setting.
 *
 * @param fits the replicates that have an estimate
 * @param bias the mean of estimate minus truth
 * @param biasSe its standard error over replicates
 * @param coverage the share of 95% intervals that hold the truth
 */
public record EstimatorPerformance(
    Audit.Setting setting,
    String quantity,
    int fits,
    double truth,
    double estimate,
    double bias,
    double biasSe,
    double rmse,
    double coverage) {
  public static List<EstimatorPerformance> of(List<Audit.Pair> pairs) {
    return pairs.stream()
        .collect(
            Collectors.groupingBy(
                pair -> List.of(pair.setting(), pair.quantity()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(EstimatorPerformance::summarise)
        .toList();
  }

  private static EstimatorPerformance summarise(List<Audit.Pair> pairs) {
    // The periods of one replicate are not independent, so each replicate counts once.
    Function<ToDoubleFunction<Audit.Pair>, double[]> byReplicate =
        value ->
            pairs.stream()
                .collect(
                    Collectors.groupingBy(
                        Audit.Pair::replicate, TreeMap::new, Collectors.averagingDouble(value)))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    SampleMean error =
        SampleMean.of(byReplicate.apply(pair -> pair.estimate().value() - pair.truth()));
    return new EstimatorPerformance(
        pairs.get(0).setting(),
        pairs.get(0).quantity(),
        error.count(),
        StatUtils.mean(byReplicate.apply(Audit.Pair::truth)),
        StatUtils.mean(byReplicate.apply(pair -> pair.estimate().value())),
        error.mean(),
        error.standardError(),
        Math.sqrt(
            StatUtils.mean(
                byReplicate.apply(pair -> Math.pow(pair.estimate().value() - pair.truth(), 2)))),
        StatUtils.mean(byReplicate.apply(pair -> pair.estimate().covers(pair.truth()) ? 1 : 0)));
  }
}
