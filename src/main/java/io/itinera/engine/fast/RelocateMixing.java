package io.itinera.engine.fast;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Tally;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Disease;
import io.itinera.model.Model;
import io.itinera.model.Route;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Everybody mixes where they now are. Agents move one by one, and the rest in a {@link Pool}. */
final class RelocateMixing extends Mixing {
  private final Pool pool;
  private final Tally tally;
  private final int[] absentStates;

  RelocateMixing(Model model, Residents residents, Tally tally, KeyedRandom draws) {
    super(model, residents, draws);
    this.tally = tally;
    pool = new Pool(model, tally, draws);
    absentStates =
        IntStream.range(0, model.states())
            .filter(state -> !model.state(state).isMixing())
            .toArray();
  }

  @Override
  Agent newAgent() {
    return new Mover(pool);
  }

  @Override
  int regionOf(int home, int place) {
    return place;
  }

  @Override
  void beginDay(FastSimulation simulation, int day) {
    pool.scheduleMoves(simulation, day);
  }

  @Override
  void meet(FastSimulation simulation, Agent infector, double time) {
    meetAt(
        simulation,
        infector,
        infector.region,
        time,
        infector.home == infector.region ? Route.LOCAL : Route.TRAVEL);
  }

  @Override
  void meetAt(
      FastSimulation simulation, @Nullable Agent infector, int place, double time, Route route) {
    int person = residents.draw(place, draws);
    if (!meetsSusceptible(place, residents.isSusceptible(person))) {
      return;
    }
    int home = pool.takeSusceptible(place, draws.nextDouble());
    // The susceptibles of one home are interchangeable, so any of their ids will do.
    person = residents.nextSusceptible(home == place ? person : residents.draw(home, draws), home);
    simulation.infect(
        time,
        infector == null ? InfectionListener.NOBODY : infector.person,
        person,
        home,
        place,
        route == Route.LOCAL && home != place ? Route.TRAVEL : route);
  }

  /**
   * True with the susceptible share of those now at a place. It follows the resident who was drawn
   * as often as that allows (a maximal coupling), which keeps paired runs together.
   */
  private boolean meetsSusceptible(int place, boolean residentIsSusceptible) {
    int present = pool.present(place);
    for (int state : absentStates) {
      present -= tally.people(place, state);
    }
    double here = (double) tally.people(place, Disease.SUSCEPTIBLE) / Math.max(1, present);
    double ofResidents =
        (double) pool.susceptibleResidents(place) / model.regions().population(place);
    double uniform = draws.nextDouble();
    return residentIsSusceptible
        ? uniform * ofResidents < here
        : uniform * (1 - ofResidents) < here - ofResidents;
  }
}
