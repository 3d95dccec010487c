package io.itinera.model.intervention;

import io.itinera.model.expression.Quantity;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A campaign. First doses go to one tier of age groups after another, whatever people's states, and
 * later doses go to the same people in the same order. Those whom another campaign has dosed are
 * passed over, unless {@code again}.
 *
 * @param pools for each stratum, the number of the supply that it draws on
 */
public record Vaccination(
    List<Dose> doses, List<Integer> pools, List<Set<Integer>> tiers, boolean again)
    implements Effect.Personal {
  public static final String VACCINATIONS = "vaccinations";

  /**
   * After the delay, a dose acts with the probability {@code efficacy}.
   *
   * @param perDay by stratum, the supply of its pool; null if all who are due get the dose
   * @param after the least days since the dose before
   * @param uptake the share of the people, or of those who had the dose before, who want it
   * @param moves from the state that a person is in when it acts, to their new one
   */
  public record Dose(
      @Nullable Quantity perDay,
      int after,
      double uptake,
      Quantity efficacy,
      int delay,
      Map<Integer, Integer> moves)
      implements Serializable {
    boolean actsAs(Dose other, BiPredicate<Quantity, Quantity> same) {
      return after == other.after
          && uptake == other.uptake
          && delay == other.delay
          && moves.equals(other.moves)
          && same.test(efficacy, other.efficacy)
          && ((perDay == null || other.perDay == null)
              ? (perDay == null && other.perDay == null)
              : same.test(perDay, other.perDay));
    }
  }

  /** The name of the flow that counts one dose of the series, from 0. */
  public static String count(int dose) {
    return VACCINATIONS + ".dose" + (dose + 1);
  }

  /**
   * Whether another, with the same queue, does the same on a day on which {@code same} compares.
   */
  public boolean actsAs(Vaccination other, BiPredicate<Quantity, Quantity> same) {
    return doses.size() == other.doses.size()
        && IntStream.range(0, doses.size())
            .allMatch(k -> doses.get(k).actsAs(other.doses.get(k), same));
  }

  /** Whether any dose can change somebody's state. */
  public boolean protects() {
    return doses.stream().anyMatch(dose -> dose.efficacy.hasWindow() || !dose.efficacy.isZero());
  }

  /**
   * Whether a supply that is set beforehand differs, on a later day of the run, from that on a day.
   */
  public boolean supplyChangesAfter(int day, int days) {
    for (Dose dose : doses) {
      Quantity supply = dose.perDay;
      for (int stratum = 0;
          supply != null && !supply.hasWindow() && stratum < pools.size();
          stratum++) {
        for (int later = day + 1; later < days; later++) {
          if (supply.at(later, stratum) != supply.at(day, stratum)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Whether who is dosed, or who is waiting for a dose to act, depends on the run. */
  public boolean dependsOnRun() {
    return doses.stream()
        .anyMatch(
            dose ->
                (dose.perDay != null && dose.perDay.hasWindow())
                    || (dose.delay > 0 && dose.efficacy.hasWindow()));
  }
}
