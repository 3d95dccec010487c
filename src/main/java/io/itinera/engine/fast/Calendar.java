package io.itinera.engine.fast;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sim.engine.Schedule;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * Puts agents on MASON's schedule in quarter-day cohorts, since its heap costs more than an agent's
 * step. Agents keep their true times. Only the order within a cohort is lost, which matters when
 * two contacts reach one susceptible in the same quarter of a day.
 */
final class Calendar {
  static final int COHORTS_PER_DAY = 4;

  private final Schedule schedule;
  private final @Nullable Cohort[] cohorts;

  Calendar(Schedule schedule, int days) {
    this.schedule = schedule;
    cohorts = new Cohort[days * COHORTS_PER_DAY];
  }

  /** Has an agent stepped for a time, unless that is after the end. */
  void add(Agent agent, double time) {
    // An infinite time becomes the largest int.
    int index = (int) (time * COHORTS_PER_DAY);
    if (index < cohorts.length) {
      Cohort cohort = cohorts[index];
      (cohort != null ? cohort : open(index)).add(agent);
    }
  }

  private Cohort open(int index) {
    Cohort cohort = new Cohort(index);
    cohorts[index] = cohort;
    // At its midpoint, so that other events in the quarter come before it as often as after.
    schedule.scheduleOnce(Math.max((index + 0.5) / COHORTS_PER_DAY, schedule.getTime()), cohort);
    return cohort;
  }

  /** The agents whose next event falls in one quarter of a day. It may grow while it is stepped. */
  private final class Cohort implements Steppable {
    private static final long serialVersionUID = 1;

    private final int index;
    private Agent[] agents = new Agent[8];
    private int size;

    Cohort(int index) {
      this.index = index;
    }

    void add(Agent agent) {
      if (size == agents.length) {
        agents = Arrays.copyOf(agents, 2 * size);
      }
      agents[size++] = agent;
    }

    @Override
    public void step(SimState state) {
      for (int i = 0; i < size; i++) {
        agents[i].step(state);
      }
      cohorts[index] = null;
    }
  }
}
