package io.itinera.engine.core;

import sim.engine.SimState;

/**
 * A MASON simulation that is run a day at a time. MASON's own generator keeps 32 bits of a seed, so
 * it is left only to shuffle ties on the schedule, and the engines schedule none.
 */
public abstract class AgentSimulation extends SimState implements Simulation {
  private static final long serialVersionUID = 1;

  /** Steppables at one time run in order of this, so midnight comes last. */
  private static final int MIDNIGHT_ORDERING = Integer.MAX_VALUE;

  private int day;

  protected AgentSimulation(long key) {
    super(key);
  }

  /** Schedules what has to happen on a day that is about to begin. */
  protected abstract void beginDay(int newDay);

  protected abstract Tally tally();

  @Override
  public final double[] nextDay() {
    beginDay(day);
    day++;
    schedule.scheduleOnce(day, MIDNIGHT_ORDERING, state -> {});
    while (schedule.getTime() < day) {
      schedule.step(this);
    }
    return tally().closeDay();
  }
}
