package io.itinera.engine.isolation;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.day.Conditions;
import io.itinera.engine.day.Luck;
import io.itinera.engine.day.SettingConditions;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which members the rules by setting, and travel, keep out of their groups today. */
final class Absences {
  private final List<Setting> settings;
  private final KeyedRandom draws = new KeyedRandom();
  private final GroupCursor cursor = new GroupCursor();
  private Luck luck;
  private @Nullable Conditions today;

  Absences(Model model, Luck luck) {
    settings = model.scenario().settings();
    this.luck = luck;
  }

  void beginDay(Conditions conditions) {
    today = conditions;
  }

  void rekey(Luck fresh) {
    luck = fresh;
  }

  private Conditions today() {
    return requireNonNull(today);
  }

  /** Whether a rule keeps a member away from their group, which is at a place. */
  boolean isKeptAway(int setting, int person, int stratum, int place) {
    for (Conditions.InForce one : today().settings().rules(setting)) {
      if (keepsAway(one, person, stratum, place)) {
        return true;
      }
    }
    return false;
  }

  /** The same people stay away every day, and a greater share includes a smaller. */
  private boolean keepsAway(Conditions.InForce one, int person, int stratum, int place) {
    double share = today().settings().away(one, stratum, place);
    return share >= 1
        || (share > 0
            && draws
                .seek(
                    Keys.child(Keys.child(luck.lasting(), person), -1L - one.rule().id()),
                    Purpose.COMPLIANCE,
                    0)
                .chance(share));
  }

  /** Whether a member makes today's journey, when {@code share} of them do. */
  boolean travels(int setting, int person, double share) {
    return share >= 1
        || draws
            .seek(
                Keys.child(Keys.child(luck.events(), person), setting),
                Purpose.COMMUTING,
                today().day())
            .chance(share);
  }

  /** The multiple of a person's contacts at home, for being kept away from a group that is open. */
  double atHome(int person, int stratum) {
    double most = 1;
    for (int setting = Setting.COMMUNITY + 1; setting < settings.size(); setting++) {
      for (Conditions.InForce one : today().settings().rules(setting)) {
        double factor = SettingConditions.effect(one).atHome().at(today().day(), stratum);
        if (factor > most
            && today().settings().isOpen(setting, stratum)
            && settings.get(setting).groups().find(person, stratum, cursor)
            && keepsAway(one, person, stratum, cursor.place)) {
          most = factor;
        }
      }
    }
    return most;
  }
}
