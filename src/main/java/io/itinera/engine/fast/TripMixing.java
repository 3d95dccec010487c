package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.disease.Route;
import io.itinera.model.expression.Quantity;

/** Contacts at home, and more of them at the destination of each trip. */
final class TripMixing extends Mixing {
  private final boolean travels;

  /** By stratum, a resident's contacts on trips for each one at home, before any are thinned. */
  private final Quantity onTrips;

  TripMixing(Model model, Residents residents, KeyedRandom draws) {
    this(
        model,
        residents,
        draws,
        model.perTrip() == 0
            ? Quantity.ZERO
            : model
                .strata()
                .spread(
                    model
                        .mobility()
                        .departures()
                        .combine(
                            Quantity.byRegion(model.regions().size(), model.regions()::population),
                            (trips, people) -> model.perTrip() * trips / people))
                .times(model.bounds().trips()));
  }

  private TripMixing(Model model, Residents residents, KeyedRandom draws, Quantity onTrips) {
    super(model, residents, draws, onTrips.map(extra -> 1 + extra));
    this.onTrips = onTrips;
    travels = model.perTrip() > 0;
  }

  @Override
  void meet(FastSimulation simulation, Agent infector, double time) {
    int place = infector.home;
    Route route = Route.LOCAL;
    double share = 1;
    if (travels) {
      double extra = onTrips.at(time, strata.of(place, infector.age));
      double whether = draws.nextDouble();
      double where = draws.nextDouble();
      if (whether * (1 + extra) < extra) {
        place = model.mobility().on((int) time).pick(place, where);
        route = Route.TRAVEL;
        share =
            simulation.cases.staysHome(infector.person, infector.state)
                ? 0
                : simulation.today().tripScale(infector.home, place, infector.age)
                    / model.bounds().trips().at(time, 0);
      }
    }
    meetAt(simulation, infector, place, pickAge(infector), time, route, share);
  }
}
