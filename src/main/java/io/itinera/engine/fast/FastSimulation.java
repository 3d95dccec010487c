package io.itinera.engine.fast;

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
import io.itinera.model.Regions;
import io.itinera.model.Route;
import io.itinera.model.State;
import io.itinera.model.Transition;
import java.util.Arrays;

/** One replicate on the fast engine. Its cost follows infections, not people or days. */
public final class FastSimulation extends AgentSimulation {
  private static final long serialVersionUID = 1;

  final Model model;
  final long key;
  final double end;
  final KeyedRandom draws = new KeyedRandom();
  final Tally tally;
  final Residents residents;
  final Calendar calendar;
  final Mixing mixing;
  private final InfectionListener listener;

  /** Agents with nothing pending. Using them again is quicker than touching fresh memory. */
  private Agent[] spares = new Agent[16];

  private int spareCount;

  public FastSimulation(Model model, long key, InfectionListener listener) {
    super(key);
    this.model = model;
    this.key = key;
    this.listener = listener;
    end = model.days();
    tally = new Tally(model);
    residents = new Residents(model);
    calendar = new Calendar(schedule, model.days());
    Movement movement = model.mobility().movement();
    mixing =
        movement instanceof Movement.Visit
            ? new VisitMixing(model, residents, draws)
            : movement instanceof Movement.Relocate
                ? new RelocateMixing(model, residents, tally, draws)
                : new TripMixing(model, residents, draws);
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
                "Use another movement, or --engine plain or mean-field.");
      }
    }
  }

  @Override
  public void start() {
    super.start();
    Regions regions = model.regions();
    Quantity firstExits =
        model
            .state(Disease.SUSCEPTIBLE)
            .exitRate()
            .times(Quantity.byRegion(regions.size(), regions::population));
    for (int region = 0; region < regions.size(); region++) {
      int person = regions.firstPerson(region);
      for (int state = 1; state < model.states(); state++) {
        for (int i = 0; i < model.seeding().people(region, state); i++) {
          activate(person++, region, region, state, 0);
        }
      }
      new Arrivals(Purpose.IMPORT, model.imports(), region, this::importInfection).begin(this);
      new Arrivals(Purpose.FIRST_EXIT, firstExits, region, this::leaveFirstState).begin(this);
    }
  }

  @Override
  protected void beginDay(int day) {
    mixing.beginDay(this, day);
  }

  @Override
  protected Tally tally() {
    return tally;
  }

  /** Infects a person who is known to be susceptible. */
  void infect(double time, int infector, int person, int home, int place, Route route) {
    tally.infection(mixing.regionOf(home, place), model.infected(), route);
    listener.infection(time, infector, person, place, route);
    activate(person, home, place, model.infected(), time);
  }

  private void activate(int person, int home, int place, int state, double time) {
    long personKey = Keys.child(key, person + ((long) residents.claim(person) << Integer.SIZE));
    Agent agent = spareCount > 0 ? spares[--spareCount] : mixing.newAgent();
    agent.embody(person, home, place, personKey, time);
    agent.begin(this, state, time);
  }

  /** Schedules an agent's next event or, if there is none, frees the agent. */
  void await(Agent agent) {
    if (!calendar.add(agent, agent.due())) {
      if (spareCount == spares.length) {
        spares = Arrays.copyOf(spares, 2 * spareCount);
      }
      spares[spareCount++] = agent;
    }
  }

  private void importInfection(int region, double time) {
    mixing.meetAt(this, null, region, time, Route.IMPORTED);
  }

  private void leaveFirstState(int region, double time) {
    int person = residents.draw(region, draws);
    if (residents.isSusceptible(person)) {
      State.Exit exit = model.state(Disease.SUSCEPTIBLE).pickExit(draws.nextDouble(), time, region);
      tally.transition(region, Disease.SUSCEPTIBLE, exit);
      activate(person, region, region, exit.to(), time);
    }
  }
}
