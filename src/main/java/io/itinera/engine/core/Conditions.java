package io.itinera.engine.core;

import io.itinera.model.Model;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Trigger;
import io.itinera.model.travel.Travel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules in force on one day of one replicate, and the travel that they leave. */
public final class Conditions {
  /** A rule, and the regions where it is in force. There is at least one. */
  public record InForce(Rule rule, BitSet regions) {
    public boolean covers(int region, int age) {
      return regions.get(region) && rule.ages().get(age);
    }
  }

  private final int day;
  private final List<InForce> inForce;
  private final Travel unscaled;
  private final Travel[] travel;

  /** Yesterday's travel is used again if nothing has changed. */
  Conditions(Model model, int day, List<InForce> inForce, @Nullable Conditions yesterday) {
    this.day = day;
    this.inForce = inForce;
    unscaled = model.travel(day);
    if (yesterday != null
        && yesterday.unscaled.equals(unscaled)
        && yesterday.inForce.equals(inForce)) {
      travel = yesterday.travel;
      return;
    }
    travel = new Travel[model.strata().ages().size()];
    Map<List<InForce>, Travel> built = new HashMap<>(Map.of(List.of(), unscaled));
    Arrays.setAll(
        travel,
        age ->
            built.computeIfAbsent(
                inForce.stream()
                    .filter(
                        one ->
                            one.rule().effect() instanceof Effect.Trips trips
                                && trips.scale() != 1
                                && one.rule().ages().get(age))
                    .toList(),
                rules ->
                    unscaled.scaled(
                        rules, (origin, destination) -> tripScale(origin, destination, age))));
  }

  public int day() {
    return day;
  }

  public List<InForce> inForce() {
    return inForce;
  }

  /** The day's travel, were everybody of one age. */
  public Travel travel(int age) {
    return travel[age];
  }

  public double contactScale(int place, int oneAge, int otherAge) {
    double scale = 1;
    for (InForce one : inForce) {
      if (one.rule().effect() instanceof Effect.Contacts contacts
          && (one.covers(place, oneAge) || one.covers(place, otherAge))) {
        scale *= contacts.scale();
      }
    }
    return scale;
  }

  public double importScale(int region, int age) {
    double scale = 1;
    for (InForce one : inForce) {
      if (one.rule().effect() instanceof Effect.ImportScale imports && one.covers(region, age)) {
        scale *= imports.scale();
      }
    }
    return scale;
  }

  public double tripScale(int origin, int destination, int age) {
    double scale = 1;
    for (InForce one : inForce) {
      if (one.rule().effect() instanceof Effect.Trips trips
          && one.rule().ages().get(age)
          && catches(one, trips, origin, destination)) {
        scale *= trips.scale();
      }
    }
    return scale;
  }

  private static boolean catches(InForce one, Effect.Trips trips, int origin, int destination) {
    boolean from = one.regions().get(origin);
    boolean to = one.regions().get(destination);
    Trigger trigger = one.rule().trigger();
    // Regions that switch by themselves each have their own boundary; otherwise the set has one.
    boolean crosses = (trigger != null && !trigger.together()) ? origin != destination : from != to;
    return (trips.pairs().isEmpty() || trips.pairs().contains(new Effect.Pair(origin, destination)))
        && switch (trips.direction()) {
          case ALL -> from || to;
          case INBOUND -> to && crosses;
          case OUTBOUND -> from && crosses;
          case CROSSING -> (from || to) && crosses;
        };
  }
}
