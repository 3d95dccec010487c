package io.itinera.engine.fast;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sim.engine.Schedule;

/**
 * Puts agents on MASON's schedule in quarter-day cohorts, since its heap costs more than an agent's
 * step. Agents keep their true times. Only the order within a cohort is lost, which matters when
 * two things befall one person in the same quarter of a day.
 */
final class CohortSchedule {
  static final int COHORTS_PER_DAY = 4;

  private final Schedule schedule;
  private final AgentQueue.Blocks blocks;
  private final AgentBatch batch;

  /** The agents whose next event falls in each quarter. One may grow while it is stepped. */
  private final @Nullable AgentQueue[] cohorts;

  CohortSchedule(Schedule schedule, int days, AgentQueue.Blocks blocks, AgentBatch batch) {
    this.schedule = schedule;
    this.blocks = blocks;
    this.batch = batch;
    cohorts = new AgentQueue[days * COHORTS_PER_DAY];
  }

  /** Has an agent stepped for a time before the end. */
  void add(Agent agent, double time) {
    int index = (int) (time * COHORTS_PER_DAY);
    AgentQueue cohort = cohorts[index];
    (cohort != null ? cohort : open(index)).add(agent);
  }

  /** Shows every agent in one object, in the order in which they would be stepped. */
  void forEach(Agent shown, Consumer<Agent> action) {
    for (AgentQueue cohort : cohorts) {
      if (cohort != null) {
        cohort.forEach(shown, action);
      }
    }
  }

  private AgentQueue open(int index) {
    AgentQueue cohort = new AgentQueue(blocks);
    cohorts[index] = cohort;
    // At its midpoint, so that other events in the quarter come before it as often as after.
    schedule.scheduleOnce(
        Math.max((index + 0.5) / COHORTS_PER_DAY, schedule.getTime()),
        state -> {
          batch.stepAll(cohort);
          cohort.close();
          cohorts[index] = null;
        });
    return cohort;
  }
}
