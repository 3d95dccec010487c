package io.itinera.engine.plain;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.Route;
import io.itinera.model.State;
import io.itinera.model.TripMatrix;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * One person. Within a step the person lives through their own events in continuous time, by
 * Gillespie's method, so the length of a step does not bias waiting times.
 */
final class Person implements Steppable {
  private static final long serialVersionUID = 1;

  final int id;
  final int home;

  /** Where the person sleeps: the home, unless they have relocated. */
  int region;

  /** Where the person spends the day: the region, unless they are on a visit. */
  int daytime;

  /** The position among the region's inhabitants. */
  int seat;

  int state;

  private final long key;
  private long events;
  private double clock;
  private double leavesAt;
  private State.@Nullable Exit chosenExit;

  Person(int id, int home, long key) {
    this.id = id;
    this.home = home;
    this.key = key;
  }

  @Override
  public void step(SimState simState) {
    PlainSimulation simulation = (PlainSimulation) simState;
    while (clock < simulation.stepEnd) {
      liveUntilNextEvent(simulation);
    }
  }

  private void liveUntilNextEvent(PlainSimulation simulation) {
    Model model = simulation.model;
    State current = model.state(state);
    double now = simulation.stepStart;
    double leaving = current.isTimed() ? 0 : current.exitRate().at(now, region);
    double meeting = current.transmission().at(now, region);
    double meetingOnTrips = meeting * model.tripContacts().at(now, home);
    double moving =
        model.relocates(state)
            ? model.mobility().departures().at(now, region) / simulation.places.inhabitants(region)
            : 0;
    double total = leaving + meeting + meetingOnTrips + moving;

    KeyedRandom draws = simulation.draws.seek(key, Purpose.CONTACT, events++);
    double next = total > 0 ? clock + draws.exponential() / total : Double.POSITIVE_INFINITY;
    clock = Math.min(Math.min(next, leavesAt), simulation.stepEnd);
    if (clock == simulation.stepEnd) {
      return;
    }
    if (clock == leavesAt) {
      leave(simulation, requireNonNull(chosenExit));
      return;
    }
    double which = draws.nextDouble() * total;
    TripMatrix trips = model.mobility().on((int) now);
    if (which < leaving) {
      leave(simulation, current.pickExit(draws.nextDouble(), now, region));
    } else if (which < leaving + meeting) {
      int place = draws.chance(model.away()) ? daytime : region;
      Person met = simulation.places.drawPresent(place, draws);
      simulation.expose(met, id, place, clock, Route.of(place, home, met.home));
    } else if (which < leaving + meeting + meetingOnTrips) {
      int place = trips.pick(home, draws.nextDouble());
      simulation.expose(
          simulation.places.drawInhabitant(place, draws), id, place, clock, Route.TRAVEL);
    } else {
      int destination = trips.pick(region, draws.nextDouble());
      simulation.tally.relocation(state, region, destination, 1);
      simulation.places.depart(this);
      simulation.places.arrive(this, destination);
    }
  }

  private void leave(PlainSimulation simulation, State.Exit exit) {
    simulation.tally.transition(region, state, exit);
    enter(simulation, exit.to(), clock);
  }

  void enter(PlainSimulation simulation, int next, double time) {
    state = next;
    clock = time;
    leavesAt = Double.POSITIVE_INFINITY;
    State entered = simulation.model.state(next);
    if (entered.isTimed()) {
      KeyedRandom draws = simulation.draws.seek(key, Purpose.PROGRESSION, events++);
      State.Exit exit = entered.pickExit(draws.nextDouble(), time, region);
      chosenExit = exit;
      leavesAt = time + draws.length(exit.stay(), time, region);
    }
  }

  void chooseVisit(PlainSimulation simulation, int day) {
    KeyedRandom draws = simulation.draws.seek(key, Purpose.VISIT, day);
    daytime = home;
    if (draws.chance(simulation.model.visits().leaving(day, home))) {
      simulation.places.visit(
          this, simulation.model.mobility().on(day).pick(home, draws.nextDouble()));
    }
  }
}
