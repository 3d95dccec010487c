package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Setting;
import io.itinera.model.travel.Travel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a movement decides where a contact is made, and with whom. */
abstract class Mixing {
  final Model model;
  final Strata strata;
  final Residents residents;
  final KeyedRandom draws;
  final boolean ageless;

  /** Whether agents differ in infectiousness, have timed stays or can be cancelled. */
  final boolean detailed;

  /** Null without settings. */
  final @Nullable GroupMixing groups;

  private final Quantity[] contactRates;

  Mixing(Model model, Residents residents, KeyedRandom draws) {
    this.model = model;
    this.residents = residents;
    this.draws = draws;
    strata = model.strata();
    ageless = strata.ages().size() == 1;
    detailed =
        Double.isFinite(model.infectiousnessShape())
            || model.disease().hasPartialImmunity()
            || IntStream.range(0, model.states()).anyMatch(state -> model.state(state).isTimed());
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

  /**
   * Draws where a contact in the community is made, and with whom, by nothing that the day changes.
   */
  abstract void aim(FastSimulation simulation, Agent infector, Contact contact);

  /** Contacts per day in a state, before any are thinned. */
  final Quantity contactRate(int state) {
    return contactRates[state];
  }

  /** The age group that a contact is with. */
  final int pickAge(Agent infector) {
    return ageless ? 0 : strata.ages().pickContact(infector.age, draws.nextDouble());
  }

  Agent newAgent() {
    return new Agent(detailed);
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

  /** Has a contact be with one of a region's own people. */
  void aimAt(int place, int age, Contact contact) {
    int stratum = strata.of(place, age);
    contact.place = place;
    contact.home = place;
    contact.age = age;
    contact.person =
        strata.population(stratum) == 0 ? Contact.LOST : residents.draw(stratum, draws);
  }

  /** Has a contact take effect, which may infect the person met. */
  void meet(FastSimulation simulation, Contact contact) {
    while (contact.person != Contact.LOST) {
      int state = simulation.stateOf(contact.person);
      if (state >= 0) {
        if (simulation.infects(contact, state)) {
          simulation.infect(contact, state);
        }
        return;
      }
      if (!residents.isAbsent(contact.person) || contact.setting != Setting.COMMUNITY) {
        return;
      }
      aimAgain(simulation, contact);
    }
  }

  /**
   * Draws another in place of somebody who cannot be met, and so takes them out of the denominator.
   */
  void aimAgain(FastSimulation simulation, Contact contact) {
    if (residents.hasAnybodyMixing(strata.of(contact.home, contact.age))) {
      aimAt(contact.place, contact.age, contact);
    } else {
      contact.person = Contact.LOST;
    }
  }
}
