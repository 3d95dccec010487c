package io.itinera.engine.plain;

import io.itinera.engine.core.AgentSimulation;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Tally;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Disease;
import io.itinera.model.Model;
import io.itinera.model.Movement;
import io.itinera.model.Quantity;
import io.itinera.model.Route;
import java.util.ArrayDeque;
import java.util.Arrays;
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

  final Model model;
  final KeyedRandom draws = new KeyedRandom();
  final Tally tally;
  final Places places;

  /** The step under way. */
  double stepStart;

  double stepEnd;

  private final long key;
  private final InfectionListener listener;
  private final Person[] people;
  private final Sequence everybody;

  /** Those infected during this step, who may have had their turn already. */
  private final Queue<Person> newlyInfected = new ArrayDeque<>();

  public PlainSimulation(Model model, long key, InfectionListener listener) {
    super(key);
    this.model = model;
    this.key = key;
    this.listener = listener;
    tally = new Tally(model);
    places = new Places(model);
    people = new Person[model.regions().people()];
    Arrays.setAll(people, id -> new Person(id, model.regions().homeOf(id), Keys.child(key, id)));
    everybody = new Sequence(people);
  }

  @Override
  public void start() {
    super.start();
    int id = 0;
    for (int region = 0; region < model.regions().size(); region++) {
      // The first state comes last, as on the fast engine.
      for (int next = 1; next <= model.states(); next++) {
        int state = next % model.states();
        for (int i = 0; i < model.seeding().people(region, state); i++) {
          places.arrive(people[id], region);
          people[id++].enter(this, state, 0);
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
      schedule.scheduleOnce((double) index / STEPS_PER_DAY, state -> stepEverybody(index));
    }
  }

  private void stepEverybody(int index) {
    stepStart = (double) index / STEPS_PER_DAY;
    stepEnd = (index + 1.0) / STEPS_PER_DAY;
    for (int region = 0; region < model.regions().size(); region++) {
      importInfections(region, index);
    }
    everybody.step(this);
    while (!newlyInfected.isEmpty()) {
      newlyInfected.remove().step(this);
    }
  }

  private void importInfections(int region, int index) {
    long stepKey = Keys.child(Keys.child(key, -1L - region), index);
    double contacts =
        draws
            .seek(stepKey, Purpose.IMPORT, 0)
            .poisson(model.imports().at(stepStart, region) / STEPS_PER_DAY);
    for (int contact = 1; contact <= contacts; contact++) {
      double time =
          stepStart
              + draws.seek(stepKey, Purpose.IMPORT, contact).nextDouble() * (stepEnd - stepStart);
      expose(
          places.drawInhabitant(region, draws),
          InfectionListener.NOBODY,
          region,
          time,
          Route.IMPORTED);
    }
  }

  /** Infects the person met, if there was one and they are susceptible. */
  void expose(@Nullable Person met, int infector, int place, double time, Route route) {
    if (met != null && met.state == Disease.SUSCEPTIBLE) {
      tally.infection(met.region, model.infected(), route);
      listener.infection(time, infector, met.id, place, route);
      met.enter(this, model.infected(), time);
      newlyInfected.add(met);
    }
  }

  @Override
  protected Tally tally() {
    return tally;
  }
}
