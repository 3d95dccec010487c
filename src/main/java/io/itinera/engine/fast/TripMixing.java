package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.Quantity;
import io.itinera.model.Route;
import java.util.Arrays;

/** Contacts at home, and more of them at the destination of each trip. */
final class TripMixing extends Mixing {
  private final Quantity[] contactRates;
  private final boolean travels;

  TripMixing(Model model, Residents residents, KeyedRandom draws) {
    super(model, residents, draws);
    travels = model.perTrip() > 0;
    Quantity factor = model.tripContacts().map(extra -> 1 + extra);
    contactRates = new Quantity[model.states()];
    Arrays.setAll(
        contactRates,
        state ->
            model.state(state).isInfectious()
                ? model.state(state).transmission().times(factor)
                : Quantity.ZERO);
  }

  @Override
  Quantity contactRate(int state) {
    return contactRates[state];
  }

  @Override
  void meet(FastSimulation simulation, Agent infector, double time) {
    int place = infector.home;
    Route route = Route.LOCAL;
    if (travels) {
      double extra = model.tripContacts().at(time, place);
      double whether = draws.nextDouble();
      double where = draws.nextDouble();
      if (whether * (1 + extra) < extra) {
        place = model.mobility().on((int) time).pick(place, where);
        route = Route.TRAVEL;
      }
    }
    meetAt(simulation, infector, place, time, route);
  }
}
