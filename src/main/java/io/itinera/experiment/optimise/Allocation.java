package io.itinera.experiment.optimise;

import io.itinera.experiment.goal.Goal;
import io.itinera.experiment.goal.Requirement;
import java.util.OptionalInt;

/**
 * How a budget of runs is spent.
 *
 * @param search the runs for the search
 * @param depth the runs of a policy that is never dropped
 * @param finalists the most policies that are run again with fresh luck
 * @param freshRuns for each of them, and for the scenario as written
 */
public record Allocation(int search, int depth, int finalists, int freshRuns) {
  private static final int RIVALS = 3;
  private static final int ON_A_FRONT = 12;
  private static final int ON_AN_EXACT_FRONT = 30;
  private static final int MOST_DEPTH = 200;
  private static final int MOST_FRESH_RUNS = 500;

  /** The search must be able to afford this many policies at full depth. */
  private static final int LEAST_POLICIES = 6;

  /** {@code replicates} is the fresh runs that were asked for, at most a quarter of the budget. */
  public static Allocation of(
      int budget, OptionalInt replicates, Goal goal, double policies, boolean chance) {
    int wanted =
        (int)
            Math.min(
                policies, !goal.isFront() ? 1 + RIVALS : chance ? ON_A_FRONT : ON_AN_EXACT_FRONT);
    int fresh =
        !chance
            ? 1
            : replicates.orElse(Math.max(2, Math.min(MOST_FRESH_RUNS, budget / 4 / (wanted + 1))));
    int finalists = Math.min(wanted, budget / 2 / fresh - 1);
    int search = budget - (finalists + 1) * fresh;
    return new Allocation(search, chance ? depth(search, goal, policies) : 1, finalists, fresh);
  }

  /** The least budget at which the search has enough runs of a policy to show a requirement. */
  public static long budgetFor(Requirement requirement) {
    return 2L * LEAST_POLICIES * requirement.leastRuns();
  }

  /** Policies and runs of each both grow as the root of the budget. A front needs more policies. */
  private static int depth(int search, Goal goal, double policies) {
    double depth =
        Math.min(
            MOST_DEPTH,
            Math.max(Math.sqrt(search) / (goal.isFront() ? 6 : 1.5), search / policies));
    for (Requirement requirement : goal.requirements()) {
      // With more than the least, a run or two may fail, and the policy need not be so cautious.
      depth =
          Math.max(
              depth,
              Math.max(
                  requirement.leastRuns(), Math.min(4.0 * requirement.leastRuns(), search / 25.0)));
    }
    return (int)
        Math.max(1, Math.min(Math.floor(depth + 0.5), search / Math.min(policies, LEAST_POLICIES)));
  }
}
