package io.itinera.calibrate;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a fit has spent, and how it got on.
 *
 * @param impossible how many of the simulations had values that the model refused
 * @param refusal the first such refusal; empty if there was none
 * @param stopped why the fit ended; empty while it goes on
 */
public record Account(
    long simulations, long impossible, String refusal, List<Generation> generations, String stopped)
    implements Serializable {
  static final Account EMPTY = new Account(0, 0, "", List.of(), "");

  /**
   * One round of a method.
   *
   * @param simulations the total when it ended
   * @param figures what the method watches, by name
   */
  public record Generation(String method, long simulations, SortedMap<String, Double> figures)
      implements Serializable {}

  /** Counts a simulation. */
  Account plus(Trial trial) {
    return plus(1, trial.refusal().isEmpty() ? 0 : 1, trial.refusal());
  }

  Account plus(long more, long moreImpossible, String newRefusal) {
    return new Account(
        simulations + more,
        impossible + moreImpossible,
        refusal.isEmpty() ? newRefusal : refusal,
        generations,
        stopped);
  }

  Account closeGeneration(Method method, Map<String, Double> figures, String reason) {
    Generation generation = new Generation(method.label(), simulations, new TreeMap<>(figures));
    return new Account(
        simulations,
        impossible,
        refusal,
        Stream.concat(generations.stream(), Stream.of(generation)).toList(),
        reason);
  }

  Account stop(String reason) {
    return new Account(simulations, impossible, refusal, generations, reason);
  }

  boolean goesOn() {
    return stopped.isEmpty();
  }
}
