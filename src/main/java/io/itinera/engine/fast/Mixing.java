package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.Route;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.model.travel.Travel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a movement decides where a contact is made, and with whom. */
abstract class Mixing {
  final Model model;
  final Strata strata;
  final Residents residents;
  final KeyedRandom draws;
  final boolean ageless;

  /** Null without settings. */
  final @Nullable GroupMixing groups;

  private final Quantity[] contactRates;

  Mixing(Model model, Residents residents, KeyedRandom draws) {
    this.model = model;
    this.residents = residents;
    this.draws = draws;
    strata = model.strata();
    ageless = strata.ages().size() == 1;
    contactRates = new Quantity[model.states()];
    groups = model.scenario().hasSettings() ? new GroupMixing(model) : null;
  }

  /** Takes up some rates. Call before any contact. */
  void adopt(Rates rates) {
    setContactRates(rates, Quantity.constant(1));
  }

  /** {@code factor} is the movement's own multiple of the contacts. */
  final void setContactRates(Rates rates, Quantity factor) {
    Quantity activity =
        ageless
            ? Quantity.constant(1)
            : Quantity.byRegion(
                strata.size(), stratum -> strata.ages().activity(strata.age(stratum)));
    Quantity community = factor.times(activity).times(rates.bounds().contacts());
    Quantity most = groups == null ? community : groups.adopt(rates, community);
    Arrays.setAll(
        contactRates,
        state ->
            rates.state(state).isInfectious()
                ? rates.state(state).transmission().times(most)
                : Quantity.ZERO);
  }

  /** The people at a place who are not agents, for a snapshot, if the movement counts them. */
  int[] saveResting(int place) {
    return new int[0];
  }

  /** Makes one contact in the community, which may infect the person met. */
  abstract void meet(
      FastSimulation simulation, Agent infector, InfectionRates infection, double time);

  /** Contacts per day in a state, before any are thinned. */
  final Quantity contactRate(int state) {
    return contactRates[state];
  }

  /** The age group that a contact is with. */
  final int pickAge(Agent infector) {
    return ageless ? 0 : strata.ages().pickContact(infector.age, draws.nextDouble());
  }

  Agent newAgent() {
    return new Agent();
  }

  /** The region in whose output a person appears. */
  int regionOf(int home, int place) {
    return home;
  }

  /** Takes a susceptible of a home stratum out of any count of them, and returns where they are. */
  int withdraw(int home, KeyedRandom luck) {
    return strata.region(home);
  }

  void beginDay(FastSimulation simulation, int day) {}

  /** Where a person spends a day. It is drawn only when somebody asks, and always the same. */
  int daytime(long personKey, int home, Travel travel, int day) {
    return home;
  }

  /**
   * A contact, which takes place with the chance {@code share}, with one of a region's own people.
   */
  void meetAt(
      FastSimulation simulation,
      @Nullable Agent infector,
      InfectionRates infection,
      int place,
      int age,
      double time,
      Route route,
      double share) {
    int stratum = strata.of(place, age);
    if (strata.population(stratum) == 0) {
      return;
    }
    while (true) {
      int person = residents.draw(stratum, draws);
      int state = simulation.stateOf(person);
      if (state >= 0) {
        if (simulation.infects(infector, infection, person, state, stratum, place, time, share)) {
          simulation.infect(time, infector, infection, person, state, place, age, place, route);
        }
        return;
      }
      // Drawing again takes the absent out of the denominator.
      if (!residents.isAbsent(person) || !residents.hasAnybodyMixing(stratum)) {
        return;
      }
    }
  }
}
