package io.itinera.engine.fast;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.core.Tally;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.Route;
import io.itinera.model.expression.Quantity;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everybody mixes where they now are. Agents move one by one, and the rest in a {@link
 * RestingPeople}.
 */
final class RelocateMixing extends Mixing {
  final RestingPeople resting;
  private final Tally tally;
  private final int[] absentStates;

  /** By region, and before any are thinned. */
  Quantity departures = Quantity.ZERO;

  private boolean dosing;

  RelocateMixing(
      Model model, Residents residents, Tally tally, KeyedRandom draws, @Nullable Snapshot from) {
    super(model, residents, draws);
    this.tally = tally;
    resting = new RestingPeople(model, tally, draws, from);
    absentStates =
        IntStream.range(0, model.states())
            .filter(state -> !model.state(state).isMixing())
            .toArray();
  }

  @Override
  void adopt(Rates rates) {
    super.adopt(rates);
    departures = model.mobility().departures().times(rates.bounds().trips());
  }

  @Override
  int[] saveResting(int place) {
    return resting.save(place);
  }

  @Override
  Agent newAgent() {
    return new RelocatingAgent();
  }

  @Override
  int regionOf(int home, int place) {
    return place;
  }

  @Override
  int withdraw(int home, KeyedRandom luck) {
    int place = resting.locateSusceptible(home, luck.nextDouble());
    resting.removeSusceptible(home, place);
    return place;
  }

  @Override
  void beginDay(FastSimulation simulation, int day) {
    dosing = simulation.campaigns.haveBegun();
    resting.scheduleMoves(simulation, day);
  }

  @Override
  void meet(FastSimulation simulation, Agent infector, InfectionRates infection, double time) {
    meetAt(
        simulation,
        infector,
        infection,
        infector.region,
        pickAge(infector),
        time,
        infector.home == infector.region ? Route.LOCAL : Route.TRAVEL,
        1);
  }

  @Override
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
    int person = residents.draw(stratum, draws);
    if (!meetsSusceptible(
        stratum, strata.population(stratum) > 0 && residents.isSusceptible(person))) {
      return;
    }
    int home = resting.homeOfSusceptible(place, age, draws.nextDouble());
    int near = home == place ? person : residents.draw(strata.of(home, age), draws);
    if (simulation.infects(
        infector,
        infection,
        InfectionListener.NOBODY,
        Disease.SUSCEPTIBLE,
        stratum,
        place,
        time,
        share)) {
      resting.removeSusceptible(strata.of(home, age), place);
      // The susceptibles of one home are interchangeable, so any of their ids will do. But doses go
      // by id, and the one next to a dosed person is seldom due, so then all need the same chance.
      while (dosing && !residents.isSusceptible(near)) {
        near = residents.draw(strata.of(home, age), draws);
      }
      simulation.infect(
          time,
          infector,
          infection,
          residents.nextSusceptible(near, strata.of(home, age)),
          Disease.SUSCEPTIBLE,
          home,
          age,
          place,
          route == Route.LOCAL && home != place ? Route.TRAVEL : route);
    }
  }

  /**
   * True with the susceptible share of those now in a stratum. It follows the resident who was
   * drawn as often as that allows (a maximal coupling), which keeps paired runs together.
   */
  private boolean meetsSusceptible(int stratum, boolean residentIsSusceptible) {
    int present = resting.presentIn(stratum);
    for (int state : absentStates) {
      present -= tally.people(stratum, state);
    }
    double here = (double) tally.people(stratum, Disease.SUSCEPTIBLE) / Math.max(1, present);
    double ofResidents =
        (double) resting.susceptibleResidents(stratum) / Math.max(1, strata.population(stratum));
    double uniform = draws.nextDouble();
    return residentIsSusceptible
        ? uniform * ofResidents < here
        : uniform * (1 - ofResidents) < here - ofResidents;
  }
}
