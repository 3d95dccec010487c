package io.itinera.engine.plain;

import io.itinera.engine.core.AgentSimulation;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.day.Luck;
import io.itinera.engine.isolation.Isolation;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.Route;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import io.itinera.model.setting.Setting;
import io.itinera.model.setting.SettingRates;
import io.itinera.model.travel.Movement;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import sim.engine.Sequence;

/**
 * One replicate on the plain engine: an object for every person, and all of them stepped hourly.
 */
public final class PlainSimulation extends AgentSimulation {
  private static final long serialVersionUID = 1;

  /** A multiple of the finest slots, so that no rate changes within a step. */
  private static final int STEPS_PER_DAY = 3 * Quantity.FINE_SLOTS_PER_DAY;

  final Strata strata;
  final Places places;

  /** The step under way. */
  double stepStart;

  double stepEnd;

  private final Person[] people;
  private final Sequence everybody;
  private final BitSet infectable;
  private final GroupCursor group = new GroupCursor();

  /** Those infected during this step, who may have had their turn already. */
  private final Queue<Person> newlyInfected = new ArrayDeque<>();

  public PlainSimulation(Model model, Rates first, Luck luck, InfectionListener listener) {
    super(model, first, luck, listener, null);
    strata = model.strata();
    places = new Places(model);
    people = new Person[model.regions().people()];
    Arrays.setAll(
        people,
        id ->
            new Person(
                id,
                strata.region(strata.homeOf(id)),
                strata.age(strata.homeOf(id)),
                Keys.child(key, id)));
    everybody = new Sequence(people);
    infectable = model.disease().infectable();
  }

  @Override
  public void rekey(Luck luck) {
    super.rekey(luck);
    for (Person person : people) {
      person.key = Keys.child(key, person.id);
    }
  }

  @Override
  protected void begin() {
    int id = 0;
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      // The first state comes last, as on the fast engine.
      for (int next = 1; next <= model.states(); next++) {
        int state = next % model.states();
        for (int i = 0; i < rates.seeding().people(stratum, state); i++) {
          Person person = people[seed(id++, state)];
          places.arrive(person, strata.region(stratum));
          person.enter(this, state, 0);
        }
      }
    }
  }

  @Override
  protected void beginDay(int day) {
    if (model.mobility().movement() instanceof Movement.Visit) {
      places.sendVisitorsHome();
      for (Person person : people) {
        person.chooseVisit(this, day);
      }
    }
    for (int step = 0; step < STEPS_PER_DAY; step++) {
      int index = day * STEPS_PER_DAY + step;
      schedule.scheduleOnce(
          Math.max((double) index / STEPS_PER_DAY, schedule.getTime()),
          state -> stepEverybody(index));
    }
  }

  private void stepEverybody(int index) {
    stepStart = (double) index / STEPS_PER_DAY;
    stepEnd = (index + 1.0) / STEPS_PER_DAY;
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      for (InfectionRates infection : rates.infections()) {
        importInfections(infection, stratum, index);
      }
    }
    everybody.step(this);
    while (!newlyInfected.isEmpty()) {
      newlyInfected.remove().step(this);
    }
  }

  private void importInfections(InfectionRates infection, int stratum, int index) {
    long stepKey =
        Keys.child(
            Keys.child(key, -1L - stratum - (long) infection.index() * strata.size()), index);
    double rate =
        rates.imports(infection.index()).at(stepStart, stratum)
            * rates.bounds().imports().at(stepStart, 0);
    double contacts = draws.seek(stepKey, Purpose.IMPORT, 0).poisson(rate / STEPS_PER_DAY);
    for (int contact = 1; contact <= contacts; contact++) {
      double time =
          stepStart
              + draws.seek(stepKey, Purpose.IMPORT, contact).nextDouble() * (stepEnd - stepStart);
      expose(
          infection,
          places.drawInhabitant(stratum, draws),
          null,
          strata.region(stratum),
          time,
          Route.IMPORTED);
    }
  }

  /** May infect the person met, if there was one. An import has no infector. */
  void expose(
      InfectionRates infection,
      @Nullable Person met,
      @Nullable Person infector,
      int place,
      double time,
      Route route) {
    if (met == null || met.equals(infector) || infection.target(met.state) < 0) {
      return;
    }
    int source = infector == null ? InfectionListener.NOBODY : infector.id;
    double share =
        allowed(
            source,
            infector == null ? 0 : infector.age,
            Isolation.LATEST_STATE,
            met.id,
            met.state,
            met.age,
            place,
            time);
    tryToInfect(infection, met, source, place, time, route, Setting.COMMUNITY, share);
  }

  /** A person's contacts per day in their group of a setting, for each unit of transmission. */
  double groupWeight(int setting, Person person) {
    SettingRates own = rates.settings().get(setting);
    return model.scenario().settings().get(setting).groups().find(person.id, person.stratum, group)
        ? own.weight().at(stepStart, person.stratum)
            * own.crowded(group.size)
            * rates.bounds().settings().get(setting).at(stepStart, 0)
        : 0;
  }

  /** Makes a contact with one of the others in a person's group. */
  void meetInGroup(InfectionRates infection, int setting, Person infector, double time) {
    Groups members = model.scenario().settings().get(setting).groups();
    members.find(infector.id, infector.stratum, group);
    Person met = infector;
    while (met.equals(infector)) {
      met = people[members.member(group, draws.below(group.size))];
    }
    if (infection.target(met.state) >= 0) {
      double share =
          allowed(
              setting,
              group,
              infector.id,
              infector.stratum,
              infector.state,
              met.id,
              met.state,
              time);
      tryToInfect(
          infection,
          met,
          infector.id,
          group.place,
          time,
          Route.of(group.place, infector.home, met.home),
          setting,
          share);
    }
  }

  private void tryToInfect(
      InfectionRates infection,
      Person met,
      int infector,
      int place,
      double time,
      Route route,
      int setting,
      double share) {
    int from = met.state;
    if (infects(infection, from, met.stratum, time, share)) {
      met.infect(this, infection.target(from), time);
      record(time, infection, infector, met.id, from, place, met.stratum, route, setting);
      newlyInfected.add(met);
    }
  }

  @Override
  protected int daytime(int person) {
    return people[person].daytime == people[person].region
        ? people[person].home
        : people[person].daytime;
  }

  @Override
  protected int stateOf(int person) {
    return infectable.get(people[person].state) ? people[person].state : -1;
  }

  @Override
  protected void protect(int person, int state, int day) {
    tally.move(people[person].stratum, people[person].state, state);
    people[person].enter(this, state, day);
  }
}
