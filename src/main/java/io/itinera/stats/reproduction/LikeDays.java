package io.itinera.stats.reproduction;

import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Says when a day may have the R_t of an earlier one. With settings in hundreds of regions, working
 * it out takes longer than simulating a month.
 */
final class LikeDays {
  /** With fewer regions, every day is worked out. */
  private static final int LEAST_REGIONS = 51;

  /** The share of the people who can be infected by which their numbers may have changed. */
  private static final double MOST_CHANGE = 0.01;

  private final Model model;
  private final BitSet infectable;
  private final boolean dear;
  private List<Object> causes = List.of();
  private double[][] people = {};

  LikeDays(Model model) {
    this.model = model;
    infectable = model.disease().infectable();
    dear = model.scenario().hasSettings() && model.regions().size() >= LEAST_REGIONS;
  }

  /** Call for each day in turn. If this returns false, later days are compared with that one. */
  boolean isLikeEarlier(Conditions today, double[][] now) {
    if (!dear) {
      return false;
    }
    List<Object> own = GenerationWithGroups.causes(model, today);
    if (own.equals(causes) && hasHardlyChanged(now)) {
      return true;
    }
    causes = own;
    people = now;
    return false;
  }

  private boolean hasHardlyChanged(double[][] now) {
    return infectable.stream()
            .mapToDouble(state -> MathArrays.distance1(people[state], now[state]))
            .sum()
        <= MOST_CHANGE
            * infectable.stream().mapToDouble(state -> StatUtils.sum(people[state])).sum();
  }
}
