package io.itinera.engine.fast;

import io.itinera.engine.core.Snapshot;
import io.itinera.engine.day.Tally;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.Disease;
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
    return new RelocatingAgent(detailed);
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
  void aim(FastSimulation simulation, Agent infector, Contact contact) {
    aimAt(infector.region, pickAge(infector), contact);
  }

  /** Who is there changes through the day, so {@link #meet} draws the person. */
  @Override
  void aimAt(int place, int age, Contact contact) {
    contact.place = place;
    contact.age = age;
  }

  @Override
  void meet(FastSimulation simulation, Contact contact) {
    int place = contact.place;
    int stratum = strata.of(place, contact.age);
    int person = residents.draw(stratum, draws);
    if (!meetsSusceptible(
        stratum, strata.population(stratum) > 0 && residents.isSusceptible(person))) {
      return;
    }
    contact.home = resting.homeOfSusceptible(place, contact.age, draws.nextDouble());
    int home = strata.of(contact.home, contact.age);
    int near = home == stratum ? person : residents.draw(home, draws);
    // Nobody has an id yet, and none must be taken for the infector's.
    contact.person = Integer.MIN_VALUE;
    if (simulation.infects(contact, Disease.SUSCEPTIBLE)) {
      resting.removeSusceptible(home, place);
      // The susceptibles of one home are interchangeable, so any of their ids will do. But doses go
      // by id, and the one next to a dosed person is seldom due, so then all need the same chance.
      while (dosing && !residents.isSusceptible(near)) {
        near = residents.draw(home, draws);
      }
      contact.person = residents.nextSusceptible(near, home);
      simulation.infect(contact, Disease.SUSCEPTIBLE);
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
