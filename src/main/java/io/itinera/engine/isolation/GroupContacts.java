package io.itinera.engine.isolation;

import io.itinera.engine.day.Conditions;
import io.itinera.engine.day.Luck;
import io.itinera.engine.day.SettingConditions;
import io.itinera.engine.day.Tally;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Permutation;
import io.itinera.model.setting.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What both agent engines do alike in a scenario with settings. */
public final class GroupContacts {
  public final Confinements confinements;
  final Absences absences;
  private final Strata strata;
  private final List<Setting> settings;
  private final LostDays lostDays;
  private final long lastingKey;
  private final @Nullable Permutation[] orders;

  public GroupContacts(Model model, Luck luck, Tally tally) {
    strata = model.strata();
    settings = model.scenario().settings();
    confinements = new Confinements(model, tally);
    absences = new Absences(model, luck);
    lostDays = new LostDays(model, tally, absences, confinements);
    lastingKey = luck.lasting();
    orders = new Permutation[strata.size()];
  }

  public void rekey(Luck fresh) {
    absences.rekey(fresh);
  }

  /** Takes up a day's rules, has the morning's tests done, and counts who is out. */
  public void beginDay(Conditions today, Isolation cases) {
    absences.beginDay(today);
    cases.beginDay(today);
    confinements.beginDay(today.day());
    lostDays.count(today, cases.homeByState());
  }

  /**
   * The person at a position in a random order of their stratum. First cases and doses go by
   * position, and would otherwise fall on housemates together.
   */
  public int shuffled(int position) {
    int stratum = strata.homeOf(position);
    Permutation order = orders[stratum];
    if (order == null) {
      order =
          new Permutation(
              strata.population(stratum),
              new KeyedRandom().seek(lastingKey, Purpose.SEEDING, stratum).nextLong());
      orders[stratum] = order;
    }
    return strata.firstPerson(stratum) + order.apply(position - strata.firstPerson(stratum));
  }

  /**
   * The multiple of a member's contacts in a setting today. For a pair in a household it is the
   * greater of theirs, and elsewhere their product.
   */
  public double presence(
      Conditions today,
      Isolation cases,
      int setting,
      int person,
      int state,
      int stratum,
      int place) {
    if (settings.get(setting).kind() == Setting.Kind.HOUSEHOLD) {
      return absences.atHome(person, stratum);
    }
    if (absences.isKeptAway(setting, person, stratum, place) || confinements.has(person, setting)) {
      return 0;
    }
    if (strata.region(stratum) == place) {
      return cases.contacts(person, state);
    }
    SettingConditions conditions = today.settings();
    return !cases.staysHome(person, state)
            && absences.travels(
                setting,
                person,
                conditions.travelScale(stratum, place) * conditions.measuredTravel(stratum, place))
        ? 1
        : 0;
  }
}
