package io.itinera.engine.fast;

import io.itinera.engine.core.AgentSimulation;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.ResidentsState;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.day.Luck;
import io.itinera.engine.isolation.Isolation;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.State;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Setting;
import io.itinera.model.travel.Movement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One replicate on the fast engine. Its cost follows infections, not people or days. */
public final class FastSimulation extends AgentSimulation {
  private static final long serialVersionUID = 1;

  /** Where somebody infected in a group is taken to be: that says nothing of the day's visit. */
  static final int UNKNOWN_PLACE = -1;

  final double end;

  /** The end of the rates' window. A time planned from then on may be provisional. */
  double horizon;

  /** Agents live through changes of state ahead of time only up to this. */
  double lookAheadUntil;

  /** By infection, per day and stratum, before any are thinned. */
  final Quantity[] imports;

  Quantity firstExits = Quantity.ZERO;

  final int ages;
  final boolean uneven;

  /** Whether a change of state can matter to anything but the counts and the first state. */
  final boolean watched;

  final Residents residents;

  /** Null if only the first state can be infected. */
  final @Nullable Immunity immunity;

  final CohortSchedule cohorts;
  final Mixing mixing;
  final TransitionLog transitions;
  final StateRates[] stays;
  private final InfectionRates[] infections;

  private final AgentQueue.Blocks blocks;
  private final BitSet infectable;
  private final BitSet carriers;

  /** Serves whoever stops resting, until they are in a queue. */
  private final Agent newcomer;

  private final Contact arrival = new Contact();

  /** Agents whose plans wait for the next rates. */
  private AgentQueue provisional;

  /** Agents whose next event is after the end. They are kept only for a snapshot. */
  private final AgentQueue dormant;

  private final List<Arrivals> arrivals = new ArrayList<>();
  private final int pause;
  private @Nullable Snapshot from;
  private @Nullable FastSimulation original;

  /**
   * @param from where it begins, with fresh luck; null for the first day
   * @param pause the day before which {@link #save} will be called for a copy with fresh luck; else
   *     the greatest int
   */
  public FastSimulation(
      Model model,
      Rates first,
      Luck luck,
      InfectionListener listener,
      @Nullable Snapshot from,
      int pause) {
    super(model, first, luck, listener, from);
    this.from = from;
    this.pause = pause;
    end = model.days();
    uneven = Double.isFinite(model.infectiousnessShape());
    ages = model.strata().ages().size();
    residents = new Residents(model);

    transitions = new TransitionLog(model);
    Movement movement = model.mobility().movement();
    mixing =
        movement instanceof Movement.Visit
            ? new VisitMixing(model, residents, draws)
            : movement instanceof Movement.Relocate
                ? new RelocateMixing(model, residents, tally, draws, from)
                : new TripMixing(model, residents, draws);
    newcomer = mixing.newAgent();
    blocks = new AgentQueue.Blocks(newcomer.width());
    cohorts = new CohortSchedule(schedule, model.days(), blocks, new AgentBatch(this));
    provisional = new AgentQueue(blocks);
    dormant = new AgentQueue(blocks);
    stays = new StateRates[model.states()];
    infectable = model.disease().infectable();
    // Only partly immune states ask.
    carriers = model.disease().hasPartialImmunity() ? model.disease().carriers() : new BitSet();
    imports = new Quantity[first.infections().size()];
    infections = new InfectionRates[imports.length];
    immunity = model.disease().hasPartialImmunity() ? new Immunity(this) : null;
    watched = followed || immunity != null || model.disease().mixing().size() < model.states();
    takeRates();
  }

  /** Has this begin with the plans, and so the luck, of the simulation that its snapshot is of. */
  public void keepPlansOf(FastSimulation other) {
    original = other;
  }

  private void takeRates() {
    horizon = rates.until();
    lookAheadUntil = Math.min(horizon, pause);
    mixing.adopt(rates);
    Arrays.setAll(infections, rates.infections()::get);
    Arrays.setAll(
        stays,
        state ->
            new StateRates(model, rates, state, mixing.contactRate(state), infectable, carriers));
    Strata strata = model.strata();
    Arrays.setAll(imports, infection -> rates.imports(infection).times(rates.bounds().imports()));
    // Both have the bounds' window, if there is one, so that all arrivals are planned again
    // together.
    firstExits =
        rates
            .state(Disease.SUSCEPTIBLE)
            .exitRate()
            .times(rates.bounds().imports().map(unused -> 1))
            .times(Quantity.byRegion(strata.size(), strata::population));
  }

  @Override
  protected void adoptRates(int day) {
    takeRates();
    AgentQueue waiting = provisional;
    provisional = new AgentQueue(blocks);
    Agent[] next = {newcomer};
    while (waiting.take(next) > 0) {
      if (!newcomer.isCancelled(this)) {
        newcomer.replan(this, day);
        newcomer.lookAhead(this);
        await(newcomer);
      }
    }
    waiting.close();
    arrivals.forEach(process -> process.replan(this, day));
  }

  @Override
  protected void begin() {
    Snapshot saved = from;
    FastSimulation planner = original;
    from = null;
    original = null;
    if (saved != null) {
      SavedResidents.restore(this, saved);
    }
    if (planner != null) {
      copyPlans(planner);
      return;
    }
    if (saved == null) {
      seedFirstCases();
    } else {
      SavedResidents.resume(this, saved);
    }
    int day = saved == null ? 0 : saved.day();
    for (int stratum = 0; stratum < model.strata().size(); stratum++) {
      for (int infection = 0; infection < imports.length; infection++) {
        arrivals.add(new Arrivals(Purpose.IMPORT, infection, stratum, day));
      }
      arrivals.add(new Arrivals(Purpose.FIRST_EXIT, 0, stratum, day));
    }
    arrivals.forEach(process -> process.begin(this));
  }

  private void seedFirstCases() {
    Strata strata = model.strata();
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      int position = strata.firstPerson(stratum);
      int region = strata.region(stratum);
      for (int state = 1; state < model.states(); state++) {
        for (int i = 0; i < rates.seeding().people(stratum, state); i++) {
          move(
              seed(position++, state),
              Disease.SUSCEPTIBLE,
              region,
              strata.age(stratum),
              region,
              state,
              0);
        }
      }
    }
  }

  private void copyPlans(FastSimulation other) {
    // If the original's window has just ended, its provisional plans are carried into this one's.
    int day = (int) other.horizon;
    boolean ended = other.horizon < horizon;
    residents.copyEpisodes(other.residents);
    transitions.copyFrom(other.transitions);
    other.cohorts.forEach(newcomer, agent -> cohorts.add(agent, agent.due()));
    other.provisional.forEach(newcomer, provisional::add);
    other.dormant.forEach(newcomer, dormant::add);
    horizon = other.horizon;
    other.arrivals.forEach(process -> arrivals.add(process.copy(this)));
    if (ended) {
      adoptRates(day);
    }
  }

  /** Each region's residents, at a midnight. */
  public List<ResidentsState> save() {
    return SavedResidents.save(this);
  }

  /** Shows everybody who has something pending, in one object. */
  void forEachAgent(Consumer<Agent> action) {
    Consumer<Agent> unlessCancelled =
        agent -> {
          if (!agent.isCancelled(this)) {
            action.accept(agent);
          }
        };
    cohorts.forEach(newcomer, unlessCancelled);
    provisional.forEach(newcomer, unlessCancelled);
    dormant.forEach(newcomer, unlessCancelled);
  }

  @Override
  protected void beginDay(int day) {
    mixing.beginDay(this, day);
    if (immunity != null) {
      immunity.scheduleExits(day);
    }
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
  long personKey(int person) {
    return Keys.child(key, person + ((long) residents.episodes(person) << Integer.SIZE));
  }

  int stratum(int region, int age) {
    return region * ages + age;
  }

  @Override
  protected int stateOf(int person) {
    return immunity != null
        ? immunity.stateOf(person)
        : residents.isSusceptible(person) ? Disease.SUSCEPTIBLE : -1;
  }

  /** Whether a contact with somebody in a state takes place and infects. */
  boolean infects(Contact contact, int state) {
    return !selective
        || (contact.person != contact.infector
            && infects(
                infections[contact.infection],
                state,
                stratum(mixing.regionOf(contact.home, contact.place), contact.age),
                contact.time,
                (ruled ? contact.share * allowed(contact, state) : contact.share)));
  }

  private double allowed(Contact contact, int state) {
    return contact.setting == Setting.COMMUNITY
        ? allowed(
            contact.infector,
            contact.infectorAge,
            contact.infectorState,
            contact.person,
            state,
            contact.age,
            contact.place,
            contact.time)
        : allowed(
            contact.setting,
            contact.group,
            contact.infector,
            stratum(contact.infectorHome, contact.infectorAge),
            contact.infectorState,
            contact.person,
            state,
            contact.time);
  }

  void infect(Contact contact, int from) {
    InfectionRates infection = infections[contact.infection];
    move(
        contact.person,
        from,
        contact.home,
        contact.age,
        contact.setting == Setting.COMMUNITY ? contact.place : UNKNOWN_PLACE,
        infection.target(from),
        contact.time);
    record(
        contact.time,
        infection,
        contact.infector,
        contact.person,
        from,
        contact.place,
        stratum(mixing.regionOf(contact.home, contact.place), contact.age),
        contact.route(),
        contact.setting);
  }

  @Override
  protected void protect(int person, int state, int day) {
    int from = stateOf(person);
    int home = model.strata().homeOf(person);
    int place = mixing.withdraw(home, draws.seek(Keys.child(key, person), Purpose.VACCINATION, 0));
    int age = model.strata().age(home);
    tally.move(stratum(place, age), from, state);
    move(person, from, model.strata().region(home), age, place, state, day);
  }

  /** Moves a person out of a state that can be infected, and makes an agent if one is needed. */
  private void move(int person, int from, int home, int age, int place, int state, double time) {
    if (immunity == null) {
      residents.claim(person);
      activate(person, home, age, place, state, time);
      return;
    }
    immunity.leave(person, stratum(home, age), from);
    if (state != Disease.SUSCEPTIBLE && !stays[state].resting) {
      residents.nextEpisode(person);
      activate(person, home, age, place, state, time);
    } else {
      if (state == Disease.SUSCEPTIBLE) {
        release(person);
      } else {
        immunity.rest(person, stratum(home, age), state);
      }
      if (followed) {
        transitions.log((int) time, person, stratum(home, age), state);
      }
    }
  }

  /** Makes a person susceptible again. With partial immunity, luck is renewed on infection. */
  void release(int person) {
    if (immunity == null) {
      residents.release(person);
      residents.nextEpisode(person);
    } else {
      immunity.release(person);
    }
  }

  private void activate(int person, int home, int age, int place, int state, double time) {
    long personKey = personKey(person);
    Agent agent = newcomer;
    agent.embody(person, home, place, personKey, time);
    agent.age = age;
    agent.episode = residents.episodes(person);
    agent.slowness = uneven ? 1 / infectiousness(personKey) : 1;
    if (followed) {
      // Rules need the case at once, and the rest of its changes only by the next morning.
      cases.update(person, stratum(agent.region, age), state);
    }
    agent.begin(this, state, time);
  }

  /** Schedules an agent's next event, if it has one. */
  void await(Agent agent) {
    double due = agent.due();
    StateRates current = stays[agent.state];
    if (due < horizon || (due < end && !current.provisional)) {
      cohorts.add(agent, due);
    } else if (!current.inert
        && agent.state != Disease.SUSCEPTIBLE
        && (horizon < end || pause <= end)) {
      (current.provisional ? provisional : dormant).add(agent);
    }
  }

  void importInfection(int infection, int stratum, double time) {
    arrival.begin(time, infection, InfectionListener.NOBODY);
    mixing.aimAt(model.strata().region(stratum), model.strata().age(stratum), arrival);
    mixing.meet(this, arrival);
  }

  void leaveFirstState(int stratum, double time) {
    int person = residents.draw(stratum, draws);
    if (stateOf(person) == Disease.SUSCEPTIBLE) {
      takeExit(person, stratum, Disease.SUSCEPTIBLE, time);
    }
  }

  /** Has somebody who is no agent leave their state by one of its ways out. */
  void takeExit(int person, int stratum, int state, double time) {
    State.Exit exit = rates.state(state).pickExit(draws.nextDouble(), time, stratum);
    tally.transition(stratum, state, exit, 1);
    int home = model.strata().region(stratum);
    move(person, state, home, model.strata().age(stratum), home, exit.to(), time);
  }
}
