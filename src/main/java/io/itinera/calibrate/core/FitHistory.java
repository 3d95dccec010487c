package io.itinera.calibrate.core;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The simulations that a fit has used, and its progress generation by generation.
 *
 * @param impossible how many of the simulations had values that the model refused
 * @param refusal the first such refusal; empty if there was none
 * @param stopped why the fit ended; empty while it goes on
 */
public record FitHistory(
    long simulations, long impossible, String refusal, List<Generation> generations, String stopped)
    implements Serializable {
  public static final FitHistory EMPTY = new FitHistory(0, 0, "", List.of(), "");

  /**
   * One round of a method.
   *
   * @param simulations the total when it ended
   * @param figures what the method watches, by name
   */
  public record Generation(String method, long simulations, SortedMap<String, Double> figures)
      implements Serializable {}

  /** Counts a simulation. */
  public FitHistory plus(Trial trial) {
    return plus(1, trial.refusal().isEmpty() ? 0 : 1, trial.refusal());
  }

  public FitHistory plus(long more, long moreImpossible, String newRefusal) {
    return new FitHistory(
        simulations + more,
        impossible + moreImpossible,
        refusal.isEmpty() ? newRefusal : refusal,
        generations,
        stopped);
  }

  public FitHistory closeGeneration(String method, Map<String, Double> figures, String reason) {
    Generation generation = new Generation(method, simulations, new TreeMap<>(figures));
    return new FitHistory(
        simulations,
        impossible,
        refusal,
        Stream.concat(generations.stream(), Stream.of(generation)).toList(),
        reason);
  }

  public FitHistory stop(String reason) {
    return new FitHistory(simulations, impossible, refusal, generations, reason);
  }

  /** Lifts a stop that was for some reason, if there is now room to go on. */
  public FitHistory reopened(String reason, boolean room) {
    return room && stopped.equals(reason) ? stop("") : this;
  }

  public boolean goesOn() {
    return stopped.isEmpty();
  }
}
