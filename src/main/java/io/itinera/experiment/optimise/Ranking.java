package io.itinera.experiment.optimise;

import io.itinera.experiment.goal.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Orders policies: those that meet the requirements by their objectives, and then the rest by how
 * far they miss.
 */
final class Ranking {
  /** A policy's objectives and its summed miss, as they would be at full depth. */
  private record Standing(Candidate policy, double first, double second, double miss) {}

  private final Goal goal;
  private final int depth;
  private final int[] allowedFailures;

  Ranking(Goal goal, int depth) {
    this.goal = goal;
    this.depth = depth;
    allowedFailures =
        goal.requirements().stream().mapToInt(one -> one.allowedFailures(depth)).toArray();
  }

  /** Of a policy at full depth. */
  boolean meetsRequirements(Candidate policy) {
    return standing(policy, List.of()).miss() == 0;
  }

  /** Best first. Those with few runs are judged through the nearest of the {@code controls}. */
  List<Candidate> sort(List<Candidate> policies, List<Candidate> controls) {
    List<Standing> all =
        policies.stream()
            .map(policy -> standing(policy, controls))
            .sorted(
                Comparator.comparingDouble(Standing::miss)
                    .thenComparingDouble(Standing::first)
                    .thenComparingDouble(Standing::second))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Standing> sorted = new ArrayList<>();
    while (goal.isFront() && !all.isEmpty() && all.get(0).miss() == 0) {
      sorted.addAll(spreadFirst(takeFront(all)));
    }
    sorted.addAll(all);
    return sorted.stream().map(Standing::policy).toList();
  }

  /** Of some policies at full depth, those that meet the requirements and that no other beats. */
  List<Candidate> front(List<Candidate> policies) {
    List<Standing> all =
        policies.stream()
            .map(policy -> standing(policy, List.of()))
            .sorted(
                Comparator.comparingDouble(Standing::first).thenComparingDouble(Standing::second))
            .collect(Collectors.toCollection(ArrayList::new));
    return spreadFirst(takeFront(all)).stream().map(Standing::policy).toList();
  }

  /** Removes and returns the front of a list that is in order of the first objective. */
  private static List<Standing> takeFront(List<Standing> all) {
    List<Standing> front = new ArrayList<>();
    List<Standing> rest = new ArrayList<>();
    for (Standing one : all) {
      boolean beaten = !front.isEmpty() && one.second() >= front.get(front.size() - 1).second();
      (one.miss() > 0 || beaten ? rest : front).add(one);
    }
    all.clear();
    all.addAll(rest);
    return front;
  }

  /** The ends, and then always the point furthest from those taken, so any first few span it. */
  private static List<Standing> spreadFirst(List<Standing> front) {
    if (front.size() < 3) {
      return front;
    }
    Standing start = front.get(0);
    Standing end = front.get(front.size() - 1);
    double[] along =
        front.stream()
            .mapToDouble(
                one ->
                    (one.first() - start.first()) / (end.first() - start.first())
                        + (one.second() - start.second()) / (end.second() - start.second()))
            .toArray();
    double[] gap = new double[along.length];
    Arrays.fill(gap, Double.POSITIVE_INFINITY);
    List<Standing> spread = new ArrayList<>();
    for (int next = 0; spread.size() < front.size(); ) {
      int taken = next;
      spread.add(front.get(taken));
      gap[taken] = -1;
      for (int k = 0; k < gap.length; k++) {
        gap[k] = Math.min(gap[k], Math.abs(along[k] - along[taken]));
        next = gap[k] > gap[next] ? k : next;
      }
    }
    return spread;
  }

  private Standing standing(Candidate policy, List<Candidate> controls) {
    ScoreSheet own = policy.scores();
    // The first few realisations are kind or harsh to all policies, and a control shows how much.
    ScoreSheet control =
        own.size() == depth
            ? null
            : controls.stream()
                .min(Comparator.comparingDouble(policy::distance))
                .map(Candidate::scores)
                .orElse(null);
    IntToDoubleFunction objective =
        column ->
            own.mean(column)
                + (control == null ? 0 : control.mean(column) - control.mean(column, own.size()));
    double miss = 0;
    for (int requirement = 0; requirement < allowedFailures.length; requirement++) {
      int column = goal.excessColumn(requirement);
      miss +=
          Math.max(
              0,
              control == null
                  ? decisiveExcess(own, requirement)
                  : decisiveExcess(control, requirement)
                      + own.mean(column)
                      - control.mean(column, own.size()));
    }
    return new Standing(
        policy, objective.applyAsDouble(0), goal.isFront() ? objective.applyAsDouble(1) : 0, miss);
  }

  /** That of the worst run which is not allowed to fail. */
  private double decisiveExcess(ScoreSheet scores, int requirement) {
    double[] excess = scores.column(goal.excessColumn(requirement));
    Arrays.sort(excess);
    return excess[
        excess.length - 1 - (int) ((long) allowedFailures[requirement] * excess.length / depth)];
  }
}
