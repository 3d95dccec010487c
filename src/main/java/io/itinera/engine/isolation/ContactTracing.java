package io.itinera.engine.isolation;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.intervention.Effect;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import io.itinera.model.setting.Setting;
import java.util.List;
import java.util.function.IntConsumer;

/** In a scenario with settings, finds the contacts of a case other than those whom it infected. */
final class ContactTracing {
  private final Strata strata;
  private final List<Setting> settings;
  private final Absences absences;
  private final Confinements confinements;
  private final GroupCursor group = new GroupCursor();

  ContactTracing(Model model, Absences absences, Confinements confinements) {
    strata = model.strata();
    settings = model.scenario().settings();
    this.absences = absences;
    this.confinements = confinements;
  }

  /** {@code contacts} is the share that a quarantine leaves. */
  void trace(
      int person,
      int stratum,
      int day,
      Effect.Tracing tracing,
      double contacts,
      KeyedRandom draws) {
    int from = day + tracing.delay();
    IntConsumer quarantine =
        contact ->
            confinements.give(
                new Confinements.Order(
                    contact, Confinements.QUARANTINE, from, from + tracing.days(), contacts));
    for (int setting = Setting.COMMUNITY + 1; setting < settings.size(); setting++) {
      double probability = tracing.probabilities().get(setting).at(day, stratum);
      int closure = tracing.closures().get(setting);
      Groups groups = settings.get(setting).groups();
      if ((probability == 0 && closure == 0)
          || !groups.find(person, stratum, group)
          || absences.isKeptAway(setting, person, stratum, group.place)) {
        continue;
      }
      for (int index = 0; index < group.size; index++) {
        int member = groups.member(group, index);
        confinements.give(new Confinements.Order(member, setting, from, from + closure, 0));
        if (draws.chance(probability)
            && member != person
            && !absences.isKeptAway(setting, member, group.stratum, group.place)) {
          quarantine.accept(member);
        }
      }
    }
    int home = strata.region(stratum);
    double others =
        draws.poisson(
            tracing.others().at(day, stratum)
                * tracing.probabilities().get(Setting.COMMUNITY).at(day, stratum));
    for (int other = 0; other < others; other++) {
      int among =
          strata.of(home, strata.ages().pickContact(strata.age(stratum), draws.nextDouble()));
      if (strata.population(among) > 0) {
        quarantine.accept(strata.firstPerson(among) + draws.below(strata.population(among)));
      }
    }
  }
}
