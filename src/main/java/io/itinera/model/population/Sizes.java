package io.itinera.model.population;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;

/** The relative numbers of groups of each size. */
public final class Sizes {
  private final NavigableMap<Integer, Double> groups = new TreeMap<>();

  /** At least one size must have a number above 0. */
  public Sizes(Map<Integer, Double> groups) {
    this.groups.putAll(groups);
    this.groups.values().removeIf(number -> number == 0);
  }

  /**
   * The numbers of groups, by size, that hold exactly so many people. Those who are too few for the
   * smallest size are one more group.
   */
  NavigableMap<Integer, Integer> divide(int people, UniformRandomProvider random) {
    Map<Integer, Double> peopleUpTo = new HashMap<>();
    double running = 0;
    for (Map.Entry<Integer, Double> entry : groups.entrySet()) {
      running += entry.getKey() * entry.getValue();
      peopleUpTo.put(entry.getKey(), running);
    }
    NavigableMap<Integer, Integer> counts = new TreeMap<>();
    int left = people;
    // Smaller sizes make up for the rounding of larger ones.
    for (Map.Entry<Integer, Double> entry : groups.descendingMap().entrySet()) {
      int size = entry.getKey();
      double expected = left * (entry.getValue() / requireNonNull(peopleUpTo.get(size)));
      int count = (int) Math.min(left / size, (long) (expected + random.nextDouble()));
      if (count > 0) {
        counts.put(size, count);
        left -= count * size;
      }
    }
    if (left > 0) {
      counts.merge(left, 1, Integer::sum);
    }
    return counts;
  }
}
