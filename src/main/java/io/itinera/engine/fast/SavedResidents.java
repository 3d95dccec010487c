package io.itinera.engine.fast;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.core.ResidentsState;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.isolation.Confinements;
import io.itinera.engine.isolation.Isolation;
import io.itinera.model.disease.Disease;
import io.itinera.model.people.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Packs a simulation's people by home region, in as few bytes as the model allows, and unpacks
 * them.
 */
final class SavedResidents {
  private SavedResidents() {}

  /** Each region's residents, at a midnight. */
  static List<ResidentsState> save(FastSimulation simulation) {
    int[] counts = new int[simulation.model.regions().size()];
    simulation.forEachAgent(agent -> counts[agent.home]++);
    boolean timed = Arrays.stream(simulation.stays).anyMatch(state -> state.timed);
    Map<Integer, List<Isolation.Saved>> cases = simulation.cases.save();
    Map<Integer, List<Confinements.Order>> orders =
        simulation.groups == null ? Map.of() : simulation.groups.confinements.save();
    ResidentsState[] saved = new ResidentsState[counts.length];
    for (int region = 0; region < counts.length; region++) {
      int size = counts[region];
      saved[region] =
          new ResidentsState(
              simulation.immunity == null ? simulation.residents.saveTaken(region) : new long[0],
              simulation.immunity == null ? new long[0] : simulation.immunity.save(region),
              simulation.residents.saveAbsent(region),
              simulation.mixing.saveResting(region),
              cases.getOrDefault(region, List.of()),
              orders.getOrDefault(region, List.of()),
              new int[size],
              new short[size],
              new float[simulation.uneven ? size : 0],
              new double[timed ? size : 0],
              new short[timed ? size : 0],
              new int[simulation.mixing instanceof RelocateMixing ? size : 0]);
    }
    Arrays.fill(counts, 0);
    simulation.forEachAgent(agent -> pack(agent, saved[agent.home], counts[agent.home]++));
    return List.of(saved);
  }

  private static void pack(Agent agent, ResidentsState saved, int i) {
    saved.person()[i] = agent.person;
    saved.state()[i] = (short) agent.state;
    if (saved.slowness().length > 0) {
      saved.slowness()[i] = agent.slowness;
    }
    if (agent.exit != Agent.NO_EXIT) {
      saved.leavesAt()[i] = agent.leavesAt;
      saved.exit()[i] = (short) agent.exit;
    }
    if (saved.place().length > 0) {
      saved.place()[i] = agent.region;
    }
  }

  /** Gives a new simulation all that is known of its people but the agents' plans. */
  static void restore(FastSimulation simulation, Snapshot saved) {
    Residents residents = simulation.residents;
    List<Isolation.Saved> open = new ArrayList<>();
    for (int region = 0; region < saved.regions().size(); region++) {
      ResidentsState own = requireNonNull(saved.regions().get(region).agents());
      if (simulation.immunity == null) {
        residents.restoreTaken(region, own.taken());
      } else {
        simulation.immunity.restore(region, own.immunity());
      }
      residents.restoreAbsent(own.absent());
      open.addAll(own.cases());
      if (simulation.groups != null) {
        simulation.groups.confinements.restore(own.orders(), saved.day());
      }
    }
    residents.setSusceptible(
        IntStream.range(0, simulation.model.strata().size())
            .map(stratum -> simulation.tally.people(stratum, Disease.SUSCEPTIBLE))
            .sum());
    simulation.cases.restore(open);
  }

  /** Puts a snapshot's agents on a simulation's schedule, with that simulation's luck. */
  static void resume(FastSimulation simulation, Snapshot saved) {
    for (int region = 0; region < saved.regions().size(); region++) {
      resume(simulation, region, requireNonNull(saved.regions().get(region).agents()), saved.day());
    }
  }

  private static void resume(FastSimulation simulation, int home, ResidentsState saved, int day) {
    Strata strata = simulation.model.strata();
    Agent agent = simulation.mixing.newAgent();
    for (int i = 0; i < saved.person().length; i++) {
      int person = saved.person()[i];
      // At time 0, since it was not infected today.
      agent.embody(
          person,
          home,
          saved.place().length > 0 ? saved.place()[i] : home,
          simulation.personKey(person),
          0);
      agent.age = simulation.ages == 1 ? 0 : strata.age(strata.homeOf(person));
      agent.state = saved.state()[i];
      agent.slowness = saved.slowness().length > 0 ? saved.slowness()[i] : 1;
      boolean timed = simulation.stays[agent.state].timed;
      agent.leavesAt = timed ? saved.leavesAt()[i] : Double.POSITIVE_INFINITY;
      agent.exit = timed ? saved.exit()[i] : Agent.NO_EXIT;
      agent.resume(simulation, day);
      agent.lookAhead(simulation);
      simulation.await(agent);
    }
  }
}
