package io.itinera.engine.fast;

import io.itinera.engine.core.AgentSimulation;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Isolation;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Route;
import io.itinera.model.disease.State;
import io.itinera.model.disease.Transition;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.Movement;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One replicate on the fast engine. Its cost follows infections, not people or days. */
public final class FastSimulation extends AgentSimulation {
  private static final long serialVersionUID = 1;

  final double end;
  final int ages;
  private final boolean uneven;
  final Residents residents;
  final CohortSchedule cohorts;
  final Mixing mixing;
  final TransitionLog transitions;
  final StateRates[] stays;

  /** Agents with nothing pending. Using them again is quicker than touching fresh memory. */
  private Agent[] spares = new Agent[16];

  private int spareCount;

  public FastSimulation(Model model, long key, InfectionListener listener) {
    super(model, key, listener);
    end = model.days();
    uneven = Double.isFinite(model.infectiousnessShape());
    ages = model.strata().ages().size();
    residents = new Residents(model);
    cohorts = new CohortSchedule(schedule, model.days());
    transitions = new TransitionLog(model);
    Movement movement = model.mobility().movement();
    mixing =
        movement instanceof Movement.Visit
            ? new VisitMixing(model, residents, draws)
            : movement instanceof Movement.Relocate
                ? new RelocateMixing(model, residents, tally, draws)
                : new TripMixing(model, residents, draws);
    stays =
        IntStream.range(0, model.states())
            .mapToObj(state -> new StateRates(model, state, mixing.contactRate(state)))
            .toArray(StateRates[]::new);
  }

  /** Refuses, by name, what this engine cannot represent. */
  public static void check(Model model) {
    for (Transition way : model.scenario().disease().transitions()) {
      if (way.from() == Disease.SUSCEPTIBLE
          && model.mobility().movement() instanceof Movement.Relocate) {
        throw way.place()
            .problem(
                "the fast engine cannot combine a transition out of the first state with movement"
                    + " 'relocate'",
                "Use another movement, a vaccination intervention, or --engine plain or"
                    + " mean-field.");
      }
    }
  }

  @Override
  protected void begin() {
    Strata strata = model.strata();
    Quantity imports = model.imports().times(model.bounds().imports());
    Quantity firstExits =
        model
            .state(Disease.SUSCEPTIBLE)
            .exitRate()
            .times(Quantity.byRegion(strata.size(), strata::population));
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      int person = strata.firstPerson(stratum);
      int region = strata.region(stratum);
      for (int state = 1; state < model.states(); state++) {
        for (int i = 0; i < model.seeding().people(stratum, state); i++) {
          activate(person++, region, strata.age(stratum), region, state, 0);
        }
      }
      new Arrivals(Purpose.IMPORT, imports, stratum, this::importInfection).begin(this);
      new Arrivals(Purpose.FIRST_EXIT, firstExits, stratum, this::leaveFirstState).begin(this);
    }
  }

  @Override
  protected void beginDay(int day) {
    mixing.beginDay(this, day);
  }

  @Override
  protected void endDay(int day) {
    transitions.close(day, this);
  }

  @Override
  protected int daytime(int person) {
    int home = model.strata().homeOf(person);
    return cases.staysHome(person, Isolation.LATEST_STATE)
        ? model.strata().region(home)
        : mixing.daytime(
            personKey(person),
            model.strata().region(home),
            today().travel(model.strata().age(home)),
            today().day());
  }

  /** Each infection of a person has fresh luck. */
  private long personKey(int person) {
    return Keys.child(key, person + ((long) residents.episodes(person) << Integer.SIZE));
  }

  int stratum(int region, int age) {
    return region * ages + age;
  }

  /**
   * Whether a contact with a susceptible of some home and age infects. An import has no infector.
   */
  boolean infects(
      @Nullable Agent infector, int home, int age, int place, double time, double share) {
    return !selective
        || infects(
            infector == null ? InfectionListener.NOBODY : infector.person,
            infector == null ? 0 : infector.age,
            infector == null ? 0 : infector.state,
            place,
            stratum(mixing.regionOf(home, place), age),
            time,
            share);
  }

  void infect(
      double time,
      @Nullable Agent infector,
      int person,
      int home,
      int age,
      int place,
      Route route) {
    activate(person, home, age, place, model.infected(), time);
    record(
        time,
        infector == null ? InfectionListener.NOBODY : infector.person,
        person,
        place,
        stratum(mixing.regionOf(home, place), age),
        route);
  }

  @Override
  protected void protect(int person, int state, int day) {
    if (residents.isSusceptible(person)) {
      int home = model.strata().homeOf(person);
      int place =
          mixing.withdraw(home, draws.seek(Keys.child(key, person), Purpose.VACCINATION, 0));
      int age = model.strata().age(home);
      tally.move(stratum(place, age), Disease.SUSCEPTIBLE, state);
      activate(person, model.strata().region(home), age, place, state, day);
    }
  }

  private void activate(int person, int home, int age, int place, int state, double time) {
    residents.claim(person);
    long personKey = personKey(person);
    Agent agent = spareCount > 0 ? spares[--spareCount] : mixing.newAgent();
    agent.embody(person, home, place, personKey, time);
    agent.age = (short) age;
    agent.slowness = uneven ? 1 / infectiousness(personKey) : 1;
    if (followed) {
      // Rules need the case at once, and the rest of its changes only by the next morning.
      cases.update(person, stratum(agent.region, age), state);
    }
    agent.begin(this, state, time);
  }

  /** Schedules an agent's next event or, if there is none, frees the agent. */
  void await(Agent agent) {
    if (!cohorts.add(agent, agent.due())) {
      if (spareCount == spares.length) {
        spares = Arrays.copyOf(spares, 2 * spareCount);
      }
      spares[spareCount++] = agent;
    }
  }

  private void importInfection(int stratum, double time) {
    mixing.meetAt(
        this,
        null,
        model.strata().region(stratum),
        model.strata().age(stratum),
        time,
        Route.IMPORTED,
        1);
  }

  private void leaveFirstState(int stratum, double time) {
    int person = residents.draw(stratum, draws);
    if (residents.isSusceptible(person)) {
      State.Exit exit =
          model.state(Disease.SUSCEPTIBLE).pickExit(draws.nextDouble(), time, stratum);
      tally.transition(stratum, Disease.SUSCEPTIBLE, exit, 1);
      int home = model.strata().region(stratum);
      activate(person, home, model.strata().age(stratum), home, exit.to(), time);
    }
  }
}
