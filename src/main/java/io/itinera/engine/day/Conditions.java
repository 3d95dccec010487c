package io.itinera.engine.day;

import static java.util.Objects.requireNonNull;

import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Trigger;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Setting;
import io.itinera.model.travel.Travel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rates and the rules in force on one day of one replicate, and the travel that they leave. */
public final class Conditions {
  /** A rule, and the regions where it is in force. There is at least one. */
  public record InForce(Rule rule, BitSet regions) {
    public boolean covers(int region, int age) {
      return regions.get(region) && rule.ages().get(age);
    }
  }

  private final int day;
  private final Strata strata;
  private final Rates rates;
  private final double[] drift;
  private final List<InForce> inForce;
  private final Travel unscaled;

  /** By age, all that decides how its trips are scaled. */
  private final List<List<Object>> causes;

  private final Travel[] travel;
  private final @Nullable SettingConditions settings;

  /** Yesterday's travel is used again if nothing has changed. */
  public Conditions(
      Model model,
      int day,
      Rates rates,
      double[] drift,
      List<InForce> inForce,
      @Nullable Conditions yesterday) {
    this.day = day;
    this.rates = rates;
    this.drift = drift;
    this.inForce = inForce;
    strata = model.strata();
    settings = model.scenario().hasSettings() ? new SettingConditions(model, this) : null;
    unscaled = model.travel(day);
    causes = new ArrayList<>();
    for (int age = 0; age < strata.ages().size(); age++) {
      causes.add(cause(age));
    }
    if (yesterday != null
        && yesterday.unscaled.equals(unscaled)
        && yesterday.causes.equals(causes)) {
      travel = yesterday.travel;
      return;
    }
    travel = new Travel[causes.size()];
    Map<List<Object>, Travel> built = new HashMap<>(Map.of(List.of(), unscaled));
    Arrays.setAll(
        travel,
        age ->
            built.computeIfAbsent(
                causes.get(age),
                cause ->
                    unscaled.scaled(
                        cause, (origin, destination) -> tripScale(origin, destination, age))));
  }

  private List<Object> cause(int age) {
    List<Object> cause = new ArrayList<>();
    for (InForce one : inForce) {
      if (one.rule().effect() instanceof Effect.Trips trips && one.rule().ages().get(age)) {
        List<Double> scales =
            IntStream.range(0, trips.scale().variesByRegion() ? strata.regions().size() : 1)
                .mapToObj(region -> trips.scale().at(day, strata.of(region, age)))
                .toList();
        if (scales.stream().anyMatch(scale -> scale != 1)) {
          cause.add(
              List.of(
                  scales,
                  trips.direction(),
                  trips.pairs(),
                  one.regions(),
                  hasOwnBoundaries(one.rule())));
        }
      }
    }
    return cause;
  }

  public Rates rates() {
    return rates;
  }

  /** As {@code History.drift} has it. Callers must not change the array. */
  public double[] drift() {
    return drift;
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

  /** Only if the scenario has settings. */
  public SettingConditions settings() {
    return requireNonNull(settings);
  }

  /** The multiple of the contacts in the community between two ages at a place. */
  public double communityScale(int place, int oneAge, int otherAge) {
    return settings == null
        ? contactScale(place, oneAge, otherAge)
        : settings.scale(Setting.COMMUNITY, place, oneAge, otherAge);
  }

  /** Likewise by the rules that name no setting. */
  double contactScale(int place, int oneAge, int otherAge) {
    double scale = 1;
    for (InForce one : inForce) {
      if (one.rule().effect() instanceof Effect.Contacts contacts
          && (one.covers(place, oneAge) || one.covers(place, otherAge))) {
        scale *= contacts.scale().at(day, strata.of(place, 0));
      }
    }
    return scale;
  }

  public double importScale(int region, int age) {
    double scale = 1;
    for (InForce one : inForce) {
      if (one.rule().effect() instanceof Effect.ImportScale imports && one.covers(region, age)) {
        scale *= imports.scale().at(day, strata.of(region, age));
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
        // The scale is the origin's, unless the rule catches the trip by its destination.
        boolean arriving =
            trips.direction() == Effect.Direction.INBOUND || !one.regions().get(origin);
        scale *= trips.scale().at(day, strata.of(arriving ? destination : origin, age));
      }
    }
    return scale;
  }

  private static boolean catches(InForce one, Effect.Trips trips, int origin, int destination) {
    boolean from = one.regions().get(origin);
    boolean to = one.regions().get(destination);
    boolean crosses = hasOwnBoundaries(one.rule()) ? origin != destination : from != to;
    return (trips.pairs().isEmpty() || trips.pairs().contains(new Effect.Pair(origin, destination)))
        && switch (trips.direction()) {
          case ALL -> from || to;
          case INBOUND -> to && crosses;
          case OUTBOUND -> from && crosses;
          case CROSSING -> (from || to) && crosses;
        };
  }

  /** Regions that switch by themselves each have their own boundary; otherwise the set has one. */
  public static boolean hasOwnBoundaries(Rule rule) {
    Trigger trigger = rule.trigger();
    return trigger != null && !trigger.together();
  }
}
