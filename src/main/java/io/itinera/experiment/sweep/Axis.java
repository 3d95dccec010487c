package io.itinera.experiment.sweep;

import java.util.List;
import java.util.function.DoubleFunction;

/**
 * One input of a sweep. Values are text, as a scenario file would have them.
 *
 * @param levels its only values; empty if it has a whole range
 * @param range the value at a share of the way from one end to the other
 */
public record Axis(String name, List<String> levels, DoubleFunction<String> range) {
  public static Axis of(String name, List<String> levels) {
    return new Axis(
        name,
        levels,
        share -> levels.get(Math.min(levels.size() - 1, (int) (share * levels.size()))));
  }

  public String valueAt(double share) {
    return range.apply(share);
  }
}
