package io.itinera.engine.fast;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.State;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * A person with something pending. Each step is one event: a contact, or a change of state that
 * others can notice.
 *
 * <p>Every stay in a state has its own key, and every contact in it its own stream. A change to one
 * event therefore leaves the luck of the others as it was.
 */
class Agent implements Steppable, Cloneable {
  private static final long serialVersionUID = 1;

  /** A fast cycle of states goes back to the calendar, which notices a runaway. */
  private static final int MOST_AHEAD = 32;

  // The narrow types keep an agent to one cache line's worth of bytes.
  int person;
  int home;

  /** Where the person is counted, and whose rates apply. */
  int region;

  short age;
  short state;

  /** One over the person's infectiousness. */
  float slowness;

  double leavesAt;
  double contactAt;
  private long key;
  private int contacts;
  State.@Nullable Exit chosenExit;

  /**
   * Becomes a person who stops being susceptible at a place. Agents serve one person after another.
   */
  void embody(int newPerson, int newHome, int place, long personKey, double time) {
    person = newPerson;
    home = newHome;
    region = newHome;
    key = personKey;
    state = Disease.SUSCEPTIBLE;
  }

  final void begin(FastSimulation simulation, int first, double time) {
    enter(simulation, first, time);
    lookAhead(simulation);
    simulation.await(this);
  }

  @Override
  public final void step(SimState simState) {
    FastSimulation simulation = (FastSimulation) simState;
    if (!isCancelled()) {
      act(simulation);
      lookAhead(simulation);
    }
    simulation.await(this);
  }

  /** Drops its plans. It stays wherever it is waiting, and is freed when that is next looked at. */
  final void cancel() {
    person = -1;
    state = Disease.SUSCEPTIBLE;
    leavesAt = Double.POSITIVE_INFINITY;
    contactAt = Double.POSITIVE_INFINITY;
  }

  final boolean isCancelled() {
    return person < 0;
  }

  /** Lives through the changes of state before the next contact, if nobody would notice them. */
  void lookAhead(FastSimulation simulation) {
    for (int ahead = 0;
        ahead < MOST_AHEAD
            && leavesAt <= contactAt
            && leavesAt < simulation.lookAheadUntil
            && simulation.stays[state].unnoticed;
        ahead++) {
      progress(simulation, leavesAt);
    }
  }

  void count(FastSimulation simulation, int stratum, State.Exit exit, double time) {
    simulation.transitions.add((int) time, stratum, simulation.stays[state], exit);
  }

  void announce(FastSimulation simulation, int next, double time) {
    simulation.transitions.log((int) time, person, simulation.stratum(region, age), next);
  }

  /** Reads both ends of the object, which may lie in two cache lines. */
  int touch() {
    return person + (chosenExit == null ? 0 : 1);
  }

  /** The time of the next event. */
  double due() {
    return contactAt < leavesAt ? contactAt : leavesAt;
  }

  void act(FastSimulation simulation) {
    if (contactAt < leavesAt) {
      double time = contactAt;
      // The contact goes on drawing from the stream that timed the next one.
      StateRates current = simulation.stays[state];
      planContact(
          simulation, current, time, simulation.draws.seek(key, Purpose.CONTACT, contacts++));
      InfectionRates infection =
          current.state.pickInfection(simulation.draws, time, simulation.stratum(region, age));
      GroupMixing groups = simulation.mixing.groups;
      if (groups == null || !groups.meet(simulation, this, infection, time)) {
        simulation.mixing.meet(simulation, this, infection, time);
      }
    } else {
      progress(simulation, leavesAt);
    }
  }

  private void progress(FastSimulation simulation, double time) {
    StateRates current = simulation.stays[state];
    int stratum = simulation.stratum(region, age);
    State.Exit exit = current.onlyExit != null ? current.onlyExit : chosenExit;
    if (exit == null) {
      exit =
          current.state.pickExit(
              simulation.draws.seek(key, Purpose.PROGRESSION, 1).nextDouble(), time, stratum);
    }
    count(simulation, stratum, exit, time);
    enter(simulation, exit.to(), time);
  }

  void enter(FastSimulation simulation, int next, double time) {
    StateRates entered = simulation.stays[next];
    StateRates left = simulation.stays[state];
    if (entered.partlyImmune || left.partlyImmune) {
      requireNonNull(simulation.immunity).follow(this, next);
    }
    if (entered.mixing != left.mixing) {
      simulation.residents.setAbsent(person, simulation.stratum(home, age), !entered.mixing);
    }
    if (simulation.followed) {
      announce(simulation, next, time);
    }
    state = (short) next;
    leavesAt = Double.POSITIVE_INFINITY;
    contactAt = Double.POSITIVE_INFINITY;
    chosenExit = null;
    if (next == Disease.SUSCEPTIBLE) {
      simulation.release(person);
    } else if (!entered.inert) {
      planStay(simulation, entered, time);
    }
  }

  private void planStay(FastSimulation simulation, StateRates current, double time) {
    key = Keys.child(key, state);
    contacts = 0;
    int stratum = simulation.stratum(region, age);
    KeyedRandom draws = simulation.draws.seek(key, Purpose.PROGRESSION, 0);
    if (current.timed) {
      State.Exit exit = current.state.pickExit(draws.nextDouble(), time, stratum);
      chosenExit = exit;
      leavesAt = time + draws.length(exit.stay(), time, stratum);
    } else {
      leavesAt =
          current.exitRate.timeToAccumulate(draws.exponential(), time, simulation.end, stratum);
    }
    if (current.infectious) {
      planContact(simulation, current, time, draws.seek(key, Purpose.CONTACT, contacts++));
    }
  }

  final void planContact(
      FastSimulation simulation, StateRates current, double from, KeyedRandom draws) {
    double hazard = draws.exponential() * slowness;
    // A calibration's first draws often infect everybody, and would then waste most of their time.
    contactAt =
        simulation.residents.areExhausted()
            ? Double.POSITIVE_INFINITY
            : current.contactRate.timeToAccumulate(
                hazard, from, contactsUntil(simulation), simulation.stratum(region, age));
  }

  /**
   * From the horizon on, the end of a stay may be provisional, and a contact may yet come first.
   */
  private double contactsUntil(FastSimulation simulation) {
    return leavesAt < simulation.horizon ? leavesAt : simulation.end;
  }

  /** Spends the hazards that were left at the end of a window, at the next one's rates. */
  void replan(FastSimulation simulation, int day) {
    StateRates current = simulation.stays[state];
    int stratum = simulation.stratum(region, age);
    if (current.exitRate.hasWindow()) {
      leavesAt = current.exitRate.timeToAccumulate(leavesAt - day, day, simulation.end, stratum);
    }
    if (contactAt < Double.POSITIVE_INFINITY) {
      contactAt =
          current.contactRate.timeToAccumulate(
              contactAt - day, day, contactsUntil(simulation), stratum);
    }
  }

  /**
   * Plans afresh in its state. A hazard has no memory, and a timed stay keeps {@link #leavesAt} and
   * its exit.
   */
  void resume(FastSimulation simulation, int day, State.@Nullable Exit exit) {
    StateRates current = simulation.stays[state];
    key = Keys.child(key, state);
    contacts = 0;
    chosenExit = exit;
    contactAt = Double.POSITIVE_INFINITY;
    if (!current.timed) {
      leavesAt =
          current.exitRate.timeToAccumulate(
              simulation.draws.seek(key, Purpose.PROGRESSION, 0).exponential(),
              day,
              simulation.end,
              simulation.stratum(region, age));
    }
    if (current.infectious) {
      planContact(
          simulation, current, day, simulation.draws.seek(key, Purpose.CONTACT, contacts++));
    }
  }

  /** The same person with the same plans. */
  final Agent copy() {
    try {
      return (Agent) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
