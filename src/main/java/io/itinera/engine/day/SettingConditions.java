package io.itinera.engine.day;

import io.itinera.model.Model;
import io.itinera.model.intervention.Effect;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Setting;
import io.itinera.model.travel.TripMatrix;
import java.util.ArrayList;
import java.util.List;

/** What one day's rules and travel leave of each setting, for its members as a whole. */
public final class SettingConditions {
  private final Conditions today;
  private final Strata strata;
  private final List<Setting> settings;
  private final List<List<Conditions.InForce>> rules = new ArrayList<>();
  private final TripMatrix trips;
  private final TripMatrix usualTrips;

  SettingConditions(Model model, Conditions today) {
    this.today = today;
    strata = model.strata();
    settings = model.scenario().settings();
    settings.forEach(setting -> rules.add(new ArrayList<>()));
    for (Conditions.InForce one : today.inForce()) {
      if (one.rule().effect() instanceof Effect.InSetting effect) {
        rules.get(effect.setting()).add(one);
      }
    }
    trips = model.mobility().on(today.day());
    usualTrips = model.scenario().mobility().on(today.day() % 7);
  }

  /** Those in force whose effect is {@link Effect.InSetting} for one setting. */
  public List<Conditions.InForce> rules(int setting) {
    return rules.get(setting);
  }

  /**
   * The multiple of the contacts between two ages in a setting at a place, of those who are there.
   */
  public double scale(int setting, int place, int oneAge, int otherAge) {
    double scale =
        settings.get(setting).kind() == Setting.Kind.HOUSEHOLD
            ? 1
            : today.contactScale(place, oneAge, otherAge);
    for (Conditions.InForce one : rules.get(setting)) {
      if (one.covers(place, oneAge) || one.covers(place, otherAge)) {
        scale *= effect(one).scale().at(today.day(), strata.of(place, 0));
      }
    }
    return scale;
  }

  /** The share of a stratum's members at a place that one of those rules keeps away. */
  public double away(Conditions.InForce one, int stratum, int place) {
    return one.covers(place, strata.age(stratum)) ? effect(one).away().at(today.day(), stratum) : 0;
  }

  /** The share that all of them, and the restrictions on travel, let attend. */
  public double permitted(int setting, int stratum, int place) {
    double share = Math.min(1, travelScale(stratum, place));
    for (Conditions.InForce one : rules.get(setting)) {
      share *= 1 - away(one, stratum, place);
    }
    return share;
  }

  /** The multiple that rules put on a stratum's journey to its groups at a place. */
  public double travelScale(int stratum, int place) {
    int home = strata.region(stratum);
    return home == place ? 1 : today.tripScale(home, place, strata.age(stratum));
  }

  /** The day's trips for that journey, over those on the same weekday of the run's first week. */
  public double measuredTravel(int stratum, int place) {
    int home = strata.region(stratum);
    double usual = home == place || trips.equals(usualTrips) ? 0 : usualTrips.between(home, place);
    return usual > 0 ? trips.between(home, place) / usual : 1;
  }

  /** Whether a stratum's members would meet in a setting today, were there no rules. */
  public boolean isOpen(int setting, int stratum) {
    return today.rates().settings().get(setting).weight().at(today.day() + 0.5, stratum) > 0;
  }

  public static Effect.InSetting effect(Conditions.InForce one) {
    return (Effect.InSetting) one.rule().effect();
  }
}
