package io.itinera.model.intervention;

import io.itinera.model.expression.Quantity;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Doses go to one tier of age groups after another, whatever people's states. After the delay, a
 * dose moves a person who is still susceptible to a state, with the probability {@code efficacy}.
 * Those whom another campaign has dosed are passed over, unless {@code again}.
 */
public record Vaccination(
    Quantity dosesPerDay,
    List<Set<Integer>> tiers,
    double uptake,
    Quantity efficacy,
    int delay,
    int state,
    boolean again)
    implements Effect.Personal {
  /**
   * Whether another, with the same queue, does the same on a day on which {@code same} compares.
   */
  public boolean actsAs(Vaccination other, BiPredicate<Quantity, Quantity> same) {
    return uptake == other.uptake
        && delay == other.delay
        && state == other.state
        && same.test(dosesPerDay, other.dosesPerDay)
        && same.test(efficacy, other.efficacy);
  }
}
