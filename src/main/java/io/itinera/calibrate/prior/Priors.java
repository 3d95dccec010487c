package io.itinera.calibrate.prior;

import io.itinera.engine.random.KeyedRandom;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The joint prior, as a map from independent standard normal scores to values. */
public record Priors(List<Prior> list) implements Serializable {
  public int size() {
    return list.size();
  }

  public List<String> names() {
    return list.stream().map(Prior::name).toList();
  }

  /** The values by name, in order. One whose prior has impossible arguments is NaN. */
  public Map<String, Double> values(double[] scores) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < scores.length; i++) {
      Prior prior = list.get(i);
      double[] arguments = prior.argumentValues(values);
      values.put(
          prior.name(),
          prior.family().accepts(arguments)
              ? prior.family().fromScore(scores[i], arguments)
              : Double.NaN);
    }
    return values;
  }

  /** Each prior's {@link PriorFamily#stretch}; 0 if its arguments are impossible. */
  public double[] stretches(double[] scores) {
    Map<String, Double> values = values(scores);
    double[] stretches = new double[size()];
    for (int i = 0; i < stretches.length; i++) {
      Prior prior = list.get(i);
      double[] arguments = prior.argumentValues(values);
      stretches[i] =
          prior.family().accepts(arguments) ? prior.family().stretch(scores[i], arguments) : 0;
    }
    return stretches;
  }

  /** The scores of a draw from the prior. */
  public double[] draw(KeyedRandom draws) {
    double[] scores = new double[size()];
    Arrays.setAll(scores, i -> draws.normal());
    return scores;
  }

  /** The log density of some scores, up to a constant. */
  public static double logDensity(double[] scores) {
    double sum = 0;
    for (double score : scores) {
      sum -= score * score / 2;
    }
    return sum;
  }
}
