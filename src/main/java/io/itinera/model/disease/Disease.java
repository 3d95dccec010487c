package io.itinera.model.disease;

import io.itinera.model.expression.Expression;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph of states. Everybody starts in state {@link #SUSCEPTIBLE}.
 *
 * @param infections at least one
 * @param infectiousnessShape of gamma-distributed infectiousness; null if all are alike
 * @param mixing the states whose people can be met, and so count in the denominator
 * @param dead the states whose people do not relocate by default
 * @param sums the states that make up each further measure of people
 * @param capacity by state or sum, the places that each region has for its people
 */
public record Disease(
    List<String> states,
    List<Infection> infections,
    @Nullable Expression infectiousnessShape,
    List<Transition> transitions,
    Set<Integer> mixing,
    Set<Integer> dead,
    Map<String, List<Integer>> sums,
    Map<String, Expression> capacity)
    implements Serializable {
  public static final int SUSCEPTIBLE = 0;

  /** Whether a name is that of a state or of a sum of them. */
  public boolean countsPeople(String name) {
    return states.contains(name) || sums.containsKey(name);
  }

  public boolean isInfectious(int state) {
    return infections.stream().anyMatch(one -> one.transmission().containsKey(state));
  }

  /** The first state, and any other that an infection leads out of. */
  public BitSet infectable() {
    BitSet found = new BitSet();
    found.set(SUSCEPTIBLE);
    infections.forEach(one -> one.sources().keySet().forEach(found::set));
    return found;
  }

  /** Whether anybody can be infected who is not in the first state. */
  public boolean hasPartialImmunity() {
    return infectable().cardinality() > 1;
  }

  /** The states that some infections lead to, at once or later, short of the first. */
  public BitSet following(Collection<Infection> some) {
    BitSet found = new BitSet();
    some.forEach(one -> one.sources().values().forEach(source -> found.set(source.to())));
    for (int pass = 1; pass < states.size(); pass++) {
      transitions.stream()
          .filter(way -> way.to() != SUSCEPTIBLE && found.get(way.from()))
          .forEach(way -> found.set(way.to()));
    }
    return found;
  }

  /** The states that transmit, or lead to one that does without a new infection. */
  public BitSet carriers() {
    return leadingTo(new BitSet());
  }

  /**
   * The states that transmit or are among some others, and those that lead to them without a new
   * infection.
   */
  public BitSet leadingTo(BitSet others) {
    BitSet found = (BitSet) others.clone();
    infections.forEach(one -> one.transmission().keySet().forEach(found::set));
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
            infections.stream().flatMap(infection -> infection.counts().stream()),
            transitions.stream().flatMap(transition -> transition.counts().stream()))
        .distinct()
        .toList();
  }
}
