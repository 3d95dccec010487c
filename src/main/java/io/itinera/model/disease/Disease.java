package io.itinera.model.disease;

import io.itinera.model.expression.Expression;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph of states. Everybody starts in state {@link #SUSCEPTIBLE}.
 *
 * @param infected the state that infection leads to
 * @param transmission contacts per day, by infectious state
 * @param susceptibility the chance that a contact infects
 * @param infectiousnessShape of gamma-distributed infectiousness; null if all are alike
 * @param mixing the states whose people can be met, and so count in the denominator
 * @param dead the states whose people do not relocate by default
 */
public record Disease(
    List<String> states,
    int infected,
    Map<Integer, Expression> transmission,
    Expression susceptibility,
    @Nullable Expression infectiousnessShape,
    List<String> infectionCounts,
    List<Transition> transitions,
    Set<Integer> mixing,
    Set<Integer> dead)
    implements Serializable {
  public static final int SUSCEPTIBLE = 0;

  /**
   * The states that transmit or are among some others, and those that lead to them without a new
   * infection.
   */
  public BitSet leadingTo(BitSet others) {
    BitSet found = (BitSet) others.clone();
    transmission.keySet().forEach(found::set);
    for (int pass = 1; pass < states.size(); pass++) {
      transitions.stream()
          .filter(way -> way.from() != SUSCEPTIBLE && found.get(way.to()))
          .forEach(way -> found.set(way.from()));
    }
    return found;
  }

  /** The names of the counted flows, in order of first mention. */
  public List<String> counts() {
    return Stream.concat(
            infectionCounts.stream(),
            transitions.stream().flatMap(transition -> transition.counts().stream()))
        .distinct()
        .toList();
  }
}
