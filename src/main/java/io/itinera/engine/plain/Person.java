package io.itinera.engine.plain;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Route;
import io.itinera.model.disease.State;
import io.itinera.model.setting.Setting;
import io.itinera.model.setting.SettingRates;
import io.itinera.model.travel.Travel;
import io.itinera.model.travel.TripMatrix;
import java.util.List;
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
  final int age;

  /** Where the person sleeps: the home, unless they have relocated. */
  int region;

  /** That region's people of the person's age. */
  int stratum;

  /** Where the person spends the day: the region, unless they are on a visit. */
  int daytime;

  /** The position among the stratum's inhabitants. */
  int seat;

  int state;

  long key;
  private long events;
  private double clock;
  private double infectiousness;
  private double leavesAt;
  private State.@Nullable Exit chosenExit;

  Person(int id, int home, int age, long key) {
    this.id = id;
    this.home = home;
    this.age = age;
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
    State current = simulation.rates.state(state);
    if (current.isInert() && !model.relocates(state)) {
      // Nothing can befall this person, but the step still has its place in their stream of draws.
      events++;
      clock = simulation.stepEnd;
      return;
    }
    double now = simulation.stepStart;
    TripMatrix trips = simulation.today().travel(age).trips();
    double departures = simulation.cases.staysHome(id, state) ? 0 : trips.total(region);
    double leaving = current.isTimed() ? 0 : current.exitRate().at(now, stratum);
    double transmitting = current.transmission().at(now, stratum) * infectiousness;
    List<SettingRates> settings = simulation.rates.settings();
    double inGroups = 0;
    for (int setting = Setting.COMMUNITY + 1;
        transmitting > 0 && setting < settings.size();
        setting++) {
      inGroups += transmitting * simulation.groupWeight(setting, this);
    }
    double meeting =
        transmitting
            * (settings.isEmpty() ? 1 : settings.get(Setting.COMMUNITY).weight().at(now, stratum))
            * simulation.strata.ages().activity(age)
            * simulation.rates.bounds().contacts().at(now, 0);
    double meetingOnTrips =
        meeting * model.perTrip() * departures / Math.max(1, model.regions().population(home));
    double moving = model.relocates(state) ? departures / simulation.places.headcount(region) : 0;
    double total = leaving + meeting + meetingOnTrips + inGroups + moving;

    KeyedRandom draws = simulation.draws.seek(key, Purpose.CONTACT, events++);
    double next = total > 0 ? clock + draws.exponential() / total : Double.POSITIVE_INFINITY;
    clock = Math.min(Math.min(next, leavesAt), simulation.stepEnd);
    if (clock == simulation.stepEnd) {
      return;
    }
    simulation.spend(1);
    if (clock == leavesAt) {
      leave(simulation, requireNonNull(chosenExit));
      return;
    }
    double which = draws.nextDouble() * total;
    int otherAge = simulation.strata.ages().pickContact(age, draws.nextDouble());
    if (which < leaving) {
      leave(simulation, current.pickExit(draws.nextDouble(), now, stratum));
    } else if (which < leaving + meeting) {
      int place =
          draws.chance(model.away()) && !simulation.cases.staysHome(id, state) ? daytime : region;
      Person met = simulation.places.drawPresent(place, otherAge, draws);
      simulation.expose(
          current.pickInfection(draws, now, stratum),
          met,
          this,
          place,
          clock,
          Route.of(place, home, met == null ? home : met.home));
    } else if (which < leaving + meeting + meetingOnTrips) {
      int place = trips.pick(home, draws.nextDouble());
      simulation.expose(
          current.pickInfection(draws, now, stratum),
          simulation.places.drawInhabitant(simulation.strata.of(place, otherAge), draws),
          this,
          place,
          clock,
          Route.TRAVEL);
    } else if (inGroups > 0) {
      double left = draws.nextDouble() * inGroups / transmitting;
      int setting = Setting.COMMUNITY;
      for (int k = setting + 1; k < settings.size() && left >= 0; k++) {
        double weight = simulation.groupWeight(k, this);
        setting = weight > 0 ? k : setting;
        left -= weight;
      }
      simulation.meetInGroup(current.pickInfection(draws, now, stratum), setting, this, clock);
    } else {
      relocate(simulation, trips.pick(region, draws.nextDouble()));
    }
  }

  private void relocate(PlainSimulation simulation, int destination) {
    simulation.tally.relocation(state, stratum, simulation.strata.of(destination, age), 1);
    simulation.places.depart(this);
    simulation.places.arrive(this, destination);
    simulation.update(id, stratum, state);
  }

  private void leave(PlainSimulation simulation, State.Exit exit) {
    simulation.tally.transition(stratum, state, exit, 1);
    enter(simulation, exit.to(), clock);
  }

  void infect(PlainSimulation simulation, int next, double time) {
    if (state != Disease.SUSCEPTIBLE) {
      drawInfectiousness(simulation);
    }
    enter(simulation, next, time);
  }

  private void drawInfectiousness(PlainSimulation simulation) {
    infectiousness = simulation.infectiousness(Keys.child(key, events++));
  }

  void enter(PlainSimulation simulation, int next, double time) {
    if (state == Disease.SUSCEPTIBLE && next != state) {
      drawInfectiousness(simulation);
    }
    state = next;
    clock = time;
    leavesAt = Double.POSITIVE_INFINITY;
    simulation.update(id, stratum, state);
    State entered = simulation.rates.state(next);
    if (entered.isTimed()) {
      KeyedRandom draws = simulation.draws.seek(key, Purpose.PROGRESSION, events++);
      State.Exit exit = entered.pickExit(draws.nextDouble(), time, stratum);
      chosenExit = exit;
      leavesAt = time + draws.length(exit.stay(), time, stratum);
    }
  }

  void chooseVisit(PlainSimulation simulation, int day) {
    KeyedRandom draws = simulation.draws.seek(key, Purpose.VISIT, day);
    Travel travel = simulation.today().travel(age);
    daytime = home;
    if (draws.chance(travel.leaving(home))) {
      simulation.places.visit(this, travel.trips().pick(home, draws.nextDouble()));
    }
  }
}
