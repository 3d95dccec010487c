package io.itinera.model.population;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** The chance in making a population. It follows names and ids, and never a run's seed. */
final class Chance {
  private Chance() {}

  static long key(String name) {
    long key = 0;
    for (int at = 0; at < name.length(); at++) {
      key = key(key, name.charAt(at));
    }
    return key;
  }

  static long key(long parent, long index) {
    return new SplitMix64(new SplitMix64(parent).nextLong() + index).nextLong();
  }

  static UniformRandomProvider stream(long parent, long index) {
    return new SplitMix64(key(parent, index));
  }

  /**
   * Shares out a whole number in proportion to some weights, by systematic sampling: each part is
   * its exact share rounded up or down, and is right on average.
   */
  static int[] apportion(int total, double[] weights, UniformRandomProvider random) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    // The margins keep rounding from moving a share that is already whole.
    double offset = 1e-4 + (1 - 2e-4) * random.nextDouble();
    int[] parts = new int[weights.length];
    double running = 0;
    for (int part = 0, given = 0; sum > 0 && part < parts.length; part++) {
      running += weights[part];
      parts[part] = (int) (running / sum * total + offset) - given;
      given += parts[part];
    }
    return parts;
  }
}
