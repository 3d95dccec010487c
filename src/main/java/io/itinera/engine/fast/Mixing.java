package io.itinera.engine.fast;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.Quantity;
import io.itinera.model.Route;
import org.jspecify.annotations.Nullable;

/** How a movement decides where a contact is made, and with whom. */
abstract class Mixing {
  final Model model;
  final Residents residents;
  final KeyedRandom draws;

  Mixing(Model model, Residents residents, KeyedRandom draws) {
    this.model = model;
    this.residents = residents;
    this.draws = draws;
  }

  /** Makes one contact, and infects the person met if susceptible. */
  abstract void meet(FastSimulation simulation, Agent infector, double time);

  /** Contacts per day in a state. */
  Quantity contactRate(int state) {
    return model.state(state).transmission();
  }

  Agent newAgent() {
    return new Agent();
  }

  /** The region in whose output a person appears. */
  int regionOf(int home, int place) {
    return home;
  }

  void beginDay(FastSimulation simulation, int day) {}

  /** A contact with one of a region's own people. An import has no infector. */
  void meetAt(
      FastSimulation simulation, @Nullable Agent infector, int place, double time, Route route) {
    while (true) {
      int person = residents.draw(place, draws);
      if (residents.isSusceptible(person)) {
        simulation.infect(
            time,
            infector == null ? InfectionListener.NOBODY : infector.person,
            person,
            place,
            place,
            route);
        return;
      }
      // Drawing again takes the absent out of the denominator.
      if (!residents.isAbsent(person) || !residents.hasAnybodyMixing(place)) {
        return;
      }
    }
  }
}
