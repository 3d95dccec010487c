package io.itinera.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A graph of states. Everybody starts in state {@link #SUSCEPTIBLE}.
 *
 * @param infected the state that infection leads to
 * @param transmission contacts per day, by infectious state
 * @param mixing the states whose people can be met, and so count in the denominator
 * @param dead the states whose people do not relocate by default
 */
public record Disease(
    List<String> states,
    int infected,
    Map<Integer, Expression> transmission,
    List<String> infectionCounts,
    List<Transition> transitions,
    Set<Integer> mixing,
    Set<Integer> dead) {
  public static final int SUSCEPTIBLE = 0;

  /** The names of the counted flows, in order of first mention. */
  public List<String> counts() {
    return Stream.concat(
            infectionCounts.stream(),
            transitions.stream().flatMap(transition -> transition.counts().stream()))
        .distinct()
        .toList();
  }
}
