package io.itinera.engine.fast;

import java.util.Arrays;

/**
 * Steps a cohort's agents, some at a time. Whom an agent meets depends on its own luck alone, so
 * that is drawn for all of them first. The states of those met can then be fetched together, and
 * waiting for memory, one person at a time, is otherwise most of a large country's cost.
 */
final class AgentBatch {
  private static final int MOST = 64;

  /** With fewer people, of a bit each, they stay in the cache anyway. */
  private static final int LEAST_PEOPLE_TO_FETCH = 1 << 21;

  /** Only there so that the compiler keeps the reads that warm the cache. */
  long touched;

  private final FastSimulation simulation;
  private final Agent[] agents;
  private final Contact[] contacts;
  private final boolean fetches;

  AgentBatch(FastSimulation simulation) {
    this.simulation = simulation;
    int people = simulation.model.regions().people();
    fetches =
        people
            >= LEAST_PEOPLE_TO_FETCH
                / (simulation.model.disease().hasPartialImmunity() ? Byte.SIZE : 1);
    // A small run is over before more would pay for their making.
    agents = new Agent[Math.min(MOST, 1 + people / 256)];
    contacts = new Contact[agents.length];
    Arrays.setAll(agents, k -> simulation.mixing.newAgent());
    Arrays.setAll(contacts, k -> new Contact());
  }

  void stepAll(AgentQueue cohort) {
    for (int count = cohort.take(agents); count > 0; count = cohort.take(agents)) {
      aim(count);
      if (simulation.mixing.groups != null) {
        simulation.mixing.groups.findMembers(contacts, count, simulation.draws);
      }
      if (fetches) {
        fetch(count);
      }
      step(count);
      simulation.spend(count);
    }
  }

  private void aim(int count) {
    for (int k = 0; k < count; k++) {
      agents[k].aim(simulation, contacts[k]);
    }
  }

  private void fetch(int count) {
    long sum = 0;
    Immunity immunity = simulation.immunity;
    for (int k = 0; k < count; k++) {
      int person = Math.max(0, contacts[k].person);
      sum +=
          (immunity == null ? simulation.residents.touch(person) : immunity.stateOf(person))
              + simulation.residents.episodes(person);
    }
    touched = sum;
  }

  private void step(int count) {
    for (int k = 0; k < count; k++) {
      agents[k].step(simulation, contacts[k]);
    }
  }
}
