package io.itinera.engine.fast;

import io.itinera.engine.core.Confinements;
import io.itinera.engine.core.Isolation;
import io.itinera.engine.core.ResidentsState;
import io.itinera.model.people.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Packs the agents of a simulation by home region, in as few bytes as the model allows, and unpacks
 * them.
 */
final class PendingAgents {
  private final FastSimulation simulation;
  private final List<List<Agent>> byHome = new ArrayList<>();
  private final boolean timed;

  PendingAgents(FastSimulation simulation) {
    this.simulation = simulation;
    timed = Arrays.stream(simulation.stays).anyMatch(state -> state.timed);
    for (int region = 0; region < simulation.model.regions().size(); region++) {
      byHome.add(new ArrayList<>());
    }
  }

  void add(Agent agent) {
    if (!agent.isCancelled()) {
      byHome.get(agent.home).add(agent);
    }
  }

  ResidentsState of(int region, List<Isolation.Saved> cases, List<Confinements.Order> orders) {
    List<Agent> agents = byHome.get(region);
    int size = agents.size();
    ResidentsState saved =
        new ResidentsState(
            simulation.residents.saveTaken(region),
            simulation.immunity == null ? new long[0] : simulation.immunity.save(region),
            simulation.residents.saveAbsent(region),
            simulation.mixing.saveResting(region),
            cases,
            orders,
            new int[size],
            new short[size],
            new float[simulation.uneven ? size : 0],
            new double[timed ? size : 0],
            new short[timed ? size : 0],
            new int[simulation.mixing instanceof RelocateMixing ? size : 0]);
    for (int i = 0; i < size; i++) {
      Agent agent = agents.get(i);
      saved.person()[i] = agent.person;
      saved.state()[i] = agent.state;
      if (saved.slowness().length > 0) {
        saved.slowness()[i] = agent.slowness;
      }
      if (timed && agent.chosenExit != null) {
        saved.leavesAt()[i] = agent.leavesAt;
        saved.exit()[i] = (short) agent.chosenExit.index();
      }
      if (saved.place().length > 0) {
        saved.place()[i] = agent.region;
      }
    }
    return saved;
  }

  /** Puts a region's agents on a simulation's schedule, with that simulation's luck. */
  static void resume(FastSimulation simulation, int home, ResidentsState saved, int day) {
    Strata strata = simulation.model.strata();
    for (int i = 0; i < saved.person().length; i++) {
      int person = saved.person()[i];
      Agent agent = simulation.mixing.newAgent();
      // At time 0, since it was not infected today.
      agent.embody(
          person,
          home,
          saved.place().length > 0 ? saved.place()[i] : home,
          simulation.personKey(person),
          0);
      agent.age = (short) (simulation.ages == 1 ? 0 : strata.age(strata.homeOf(person)));
      agent.state = saved.state()[i];
      agent.slowness = saved.slowness().length > 0 ? saved.slowness()[i] : 1;
      StateRates current = simulation.stays[agent.state];
      agent.leavesAt = current.timed ? saved.leavesAt()[i] : Double.POSITIVE_INFINITY;
      agent.resume(simulation, day, current.timed ? current.state.exit(saved.exit()[i]) : null);
      simulation.track(agent);
      agent.lookAhead(simulation);
      simulation.await(agent);
    }
  }
}
