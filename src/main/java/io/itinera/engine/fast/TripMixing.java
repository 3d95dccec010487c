package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.expression.Quantity;
import java.util.List;

/** Contacts at home, and more of them at the destination of each trip. */
final class TripMixing extends Mixing {
  private final boolean travels;

  /** By stratum, a resident's contacts on trips for each one at home, before any are thinned. */
  private Quantity onTrips = Quantity.ZERO;

  TripMixing(Model model, Residents residents, KeyedRandom draws) {
    super(model, residents, draws);
    travels = model.perTrip() > 0;
  }

  @Override
  void adopt(Rates rates) {
    if (travels) {
      Quantity bound = rates.bounds().trips();
      Quantity departures = model.mobility().departures();
      onTrips =
          Quantity.over(
              List.of(departures, bound),
              model.regions().size(),
              (time, region) ->
                  model.perTrip()
                      * departures.at(time, region)
                      / Math.max(1, model.regions().population(region))
                      * bound.at(time, 0));
      onTrips = strata.spread(onTrips);
    }
    setContactRates(rates, onTrips.map(extra -> 1 + extra));
  }

  @Override
  void aim(FastSimulation simulation, Agent infector, Contact contact) {
    int place = infector.home;
    if (travels) {
      double time = contact.time;
      double extra = onTrips.at(time, strata.of(place, infector.age));
      double whether = draws.nextDouble();
      double where = draws.nextDouble();
      if (whether * (1 + extra) < extra) {
        place = model.mobility().on((int) time).pick(place, where);
        contact.onTrip = true;
        contact.share =
            simulation.cases.staysHome(infector.person, infector.state)
                ? 0
                : simulation.today().tripScale(infector.home, place, infector.age)
                    / simulation.rates.bounds().trips().at(time, 0);
      }
    }
    aimAt(place, pickAge(infector), contact);
  }
}
