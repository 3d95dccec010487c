package io.itinera.model.travel;

import io.itinera.model.expression.Expression;
import java.io.Serializable;
import java.util.Set;

/** What a trip means for the person who makes it. */
public sealed interface Movement extends Serializable {
  /** A day visit, at which the share {@code away} of the day's contacts is made. */
  record Visit(Expression away, Expression tripsPerVisit) implements Movement {}

  /** Extra contacts at the destination: {@code perTrip} days' worth for each trip. */
  record Trip(Expression perTrip) implements Movement {}

  /** A move for good, open to people in the states {@code travellers}. */
  record Relocate(Set<Integer> travellers) implements Movement {}
}
