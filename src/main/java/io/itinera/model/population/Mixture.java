package io.itinera.model.population;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Some compositions in order, each with a weight above 0. Nobody changes the arrays. */
@SuppressWarnings("ArrayRecordComponent")
record Mixture(Composition[] compositions, double[] weights) {
  static Mixture of(Map<Composition, Double> weights) {
    Map<Composition, Double> sorted = new TreeMap<>(weights);
    sorted.values().removeIf(weight -> weight == 0);
    return new Mixture(
        sorted.keySet().toArray(Composition[]::new),
        sorted.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  int length() {
    return weights.length;
  }

  double total() {
    return Arrays.stream(weights).sum();
  }

  boolean has(Composition composition) {
    return Arrays.binarySearch(compositions, composition) >= 0;
  }

  /**
   * A sample of about so many of the compositions, with weights that are right on average. The
   * common ones are all kept.
   */
  Mixture thinned(int most, UniformRandomProvider random) {
    if (length() <= most) {
      return this;
    }
    double unit = total() / most;
    int[] drawn = Chance.apportion(most, weights, random);
    int[] kept = IntStream.range(0, length()).filter(one -> drawn[one] > 0).toArray();
    return new Mixture(
        Arrays.stream(kept).mapToObj(one -> compositions[one]).toArray(Composition[]::new),
        Arrays.stream(kept).mapToDouble(one -> Math.max(unit, weights[one])).toArray());
  }
}
