package io.itinera.engine.isolation;

import io.itinera.engine.day.Conditions;
import io.itinera.engine.day.SettingConditions;
import io.itinera.engine.day.Tally;
import io.itinera.model.Model;
import io.itinera.model.disease.Measures;
import io.itinera.model.intervention.Effect;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.DayCounts;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import io.itinera.model.setting.Setting;
import java.util.List;
import java.util.Set;

/** Counts, each morning, the people at home and those who miss a day of school or work. */
final class LostDays {
  private final Strata strata;
  private final List<Setting> settings;
  private final Tally tally;
  private final Absences absences;
  private final Confinements confinements;
  private final GroupCursor group = new GroupCursor();
  private final int isolated;
  private final int quarantined;
  private final int lost;

  /** By setting; -1 where no days are counted. */
  private final int[] lostIn;

  LostDays(Model model, Tally tally, Absences absences, Confinements confinements) {
    strata = model.strata();
    settings = model.scenario().settings();
    this.tally = tally;
    this.absences = absences;
    this.confinements = confinements;
    Measures measures = model.measures();
    isolated = measures.findPolicyCount(DayCounts.ISOLATED);
    quarantined = measures.findPolicyCount(DayCounts.QUARANTINED);
    lost = measures.findPolicyCount(DayCounts.LOST);
    lostIn = settings.stream().map(DayCounts::lostIn).mapToInt(measures::findPolicyCount).toArray();
  }

  void count(Conditions today, Set<Integer> homeByState) {
    homeByState.forEach(person -> count(today.settings(), person, true));
    for (int person : confinements.people()) {
      if (!homeByState.contains(person)) {
        count(today.settings(), person, confinements.has(person, Confinements.ISOLATION));
      }
    }
    boolean restricted =
        today.inForce().stream().anyMatch(one -> one.rule().effect() instanceof Effect.Trips);
    for (int setting = 0; setting < lostIn.length; setting++) {
      if (lostIn[setting] >= 0 && (restricted || !today.settings().rules(setting).isEmpty())) {
        countByRule(today.settings(), setting);
      }
    }
  }

  /** The expected number, since finding each of them would take a pass over everybody. */
  private void countByRule(SettingConditions today, int setting) {
    for (Groups.Members some : settings.get(setting).groups().members()) {
      if (today.isOpen(setting, some.stratum())) {
        double people =
            some.people() * (1 - today.permitted(setting, some.stratum(), some.place()));
        tally.addExpected(some.stratum(), lostIn[setting], people);
        tally.addExpected(some.stratum(), lost, people);
      }
    }
  }

  /** A day that the rules have taken already is not counted again. */
  private void count(SettingConditions today, int person, boolean isIsolated) {
    int stratum = strata.homeOf(person);
    boolean home = isIsolated || confinements.has(person, Confinements.QUARANTINE);
    if (home) {
      tally.count(stratum, isIsolated ? isolated : quarantined);
    }
    for (int setting = 0; setting < lostIn.length; setting++) {
      if (lostIn[setting] >= 0
          && (home || confinements.has(person, setting))
          && today.isOpen(setting, stratum)
          && settings.get(setting).groups().find(person, stratum, group)
          && !absences.isKeptAway(setting, person, stratum, group.place)
          && absences.travels(setting, person, today.travelScale(stratum, group.place))) {
        tally.count(stratum, lostIn[setting]);
        tally.count(stratum, lost);
      }
    }
  }
}
