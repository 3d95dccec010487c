package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import sim.engine.SimState;
import sim.engine.Steppable;

/** A Poisson process of events that befall a stratum and belong to no agent, such as imports. */
final class Arrivals implements Steppable {
  private static final long serialVersionUID = 1;

  private final Purpose purpose;
  private final int stratum;

  /** The infection that is imported, or else 0. */
  private final int infection;

  private long count;
  private double due;

  /** {@code purpose} is that of imports, or of leaving the first state. */
  Arrivals(Purpose purpose, int infection, int stratum, int day) {
    this.infection = infection;
    this.purpose = purpose;
    this.stratum = stratum;
    due = day;
  }

  /** The same process with the same next event, on another schedule. */
  Arrivals copy(FastSimulation simulation) {
    Arrivals copy = new Arrivals(purpose, infection, stratum, 0);
    copy.count = count;
    copy.due = due;
    copy.schedule(simulation);
    return copy;
  }

  void begin(FastSimulation simulation) {
    plan(simulation, draws(simulation).exponential(), due);
  }

  /** Spends the hazard that was left at the end of a window, at the next one's rate. */
  void replan(FastSimulation simulation, int day) {
    plan(simulation, due - day, day);
  }

  private void plan(FastSimulation simulation, double hazard, double from) {
    due =
        (purpose == Purpose.IMPORT ? simulation.imports[infection] : simulation.firstExits)
            .timeToAccumulate(hazard, from, simulation.end, stratum);
    schedule(simulation);
  }

  private void schedule(FastSimulation simulation) {
    if (due < simulation.horizon) {
      simulation.schedule.scheduleOnce(Math.max(due, simulation.schedule.getTime()), this);
    }
  }

  @Override
  public void step(SimState state) {
    FastSimulation simulation = (FastSimulation) state;
    simulation.spend(1);
    draws(simulation);
    if (purpose == Purpose.IMPORT) {
      simulation.importInfection(infection, stratum, due);
    } else {
      simulation.leaveFirstState(stratum, due);
    }
    begin(simulation);
  }

  private KeyedRandom draws(FastSimulation simulation) {
    long process = stratum + (long) infection * simulation.model.strata().size();
    return simulation.draws.seek(Keys.child(simulation.key, -1L - process), purpose, count++);
  }
}
