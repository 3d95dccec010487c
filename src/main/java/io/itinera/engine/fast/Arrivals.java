package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.expression.Quantity;
import sim.engine.SimState;
import sim.engine.Steppable;

/** A Poisson process of events that befall a stratum and belong to no agent, such as imports. */
final class Arrivals implements Steppable {
  private static final long serialVersionUID = 1;

  /** What happens at an arrival. */
  @FunctionalInterface
  interface Event {
    void happen(int stratum, double time);
  }

  private final Purpose purpose;
  private final Quantity rate;
  private final int stratum;
  private final Event event;
  private long count;
  private double due;

  Arrivals(Purpose purpose, Quantity rate, int stratum, Event event) {
    this.purpose = purpose;
    this.rate = rate;
    this.stratum = stratum;
    this.event = event;
  }

  void begin(FastSimulation simulation) {
    double hazard = draws(simulation).exponential();
    due = rate.timeToAccumulate(hazard, due, simulation.end, stratum);
    // MASON takes an infinite time as never.
    simulation.schedule.scheduleOnce(Math.max(due, simulation.schedule.getTime()), this);
  }

  @Override
  public void step(SimState state) {
    FastSimulation simulation = (FastSimulation) state;
    simulation.spend(1);
    draws(simulation);
    event.happen(stratum, due);
    begin(simulation);
  }

  private KeyedRandom draws(FastSimulation simulation) {
    return simulation.draws.seek(Keys.child(simulation.key, -1L - stratum), purpose, count++);
  }
}
