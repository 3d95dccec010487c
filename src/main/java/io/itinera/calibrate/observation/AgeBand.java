package io.itinera.calibrate.observation;

import io.itinera.engine.Trajectory;
import java.io.Serializable;
import java.util.List;

/**
 * The age groups that a series counts.
 *
 * @param groups indexes, in ascending order; empty for everybody
 */
public record AgeBand(String label, List<Integer> groups) implements Serializable {
  public static final AgeBand ALL = new AgeBand("", List.of());

  public boolean isAll() {
    return groups.isEmpty();
  }

  public boolean has(int group) {
    return isAll() || groups.contains(group);
  }

  public boolean overlaps(AgeBand other) {
    return isAll() || groups.stream().anyMatch(other::has);
  }

  /**
   * A measure's sum in a region, or in all, over the days from {@code from} up to but excluding
   * {@code to}.
   */
  double sum(Trajectory run, int from, int to, int region, int measure) {
    if (isAll()) {
      return run.sum(from, to, region, measure);
    }
    double sum = 0;
    for (int day = from; day < to; day++) {
      for (int group : groups) {
        sum += run.get(day, region, group, measure);
      }
    }
    return sum;
  }
}
