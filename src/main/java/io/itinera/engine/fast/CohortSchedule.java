package io.itinera.engine.fast;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sim.engine.Schedule;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * Puts agents on MASON's schedule in quarter-day cohorts, since its heap costs more than an agent's
 * step. Agents keep their true times. Only the order within a cohort is lost, which matters when
 * two contacts reach one susceptible in the same quarter of a day.
 */
final class CohortSchedule {
  static final int COHORTS_PER_DAY = 4;

  private static final int BLOCK = 64;

  /** Only there so that the compiler keeps the reads that warm the cache. */
  int touched;

  private final Schedule schedule;
  private final @Nullable Cohort[] cohorts;

  /** Blocks are used again while they are still in the cache. */
  private @Nullable Block spare;

  CohortSchedule(Schedule schedule, int days) {
    this.schedule = schedule;
    cohorts = new Cohort[days * COHORTS_PER_DAY];
  }

  /** Has an agent stepped for a time before the end. */
  void add(Agent agent, double time) {
    int index = (int) (time * COHORTS_PER_DAY);
    Cohort cohort = cohorts[index];
    (cohort != null ? cohort : open(index)).add(agent);
  }

  /** Shows every agent, in the order in which they would be stepped. */
  void forEach(Consumer<Agent> action) {
    for (Cohort cohort : cohorts) {
      for (Block block = cohort == null ? null : cohort.first;
          cohort != null && block != null;
          block = block.next) {
        for (int i = 0; i < cohort.size(block); i++) {
          action.accept(block.agents[i]);
        }
      }
    }
  }

  private Cohort open(int index) {
    Cohort cohort = new Cohort(index);
    cohorts[index] = cohort;
    // At its midpoint, so that other events in the quarter come before it as often as after.
    schedule.scheduleOnce(Math.max((index + 0.5) / COHORTS_PER_DAY, schedule.getTime()), cohort);
    return cohort;
  }

  private Block takeBlock() {
    Block block = spare == null ? new Block() : spare;
    spare = block.next;
    block.next = null;
    return block;
  }

  private static final class Block {
    final Agent[] agents = new Agent[BLOCK];
    @Nullable Block next;
  }

  /** The agents whose next event falls in one quarter of a day. It may grow while it is stepped. */
  private final class Cohort implements Steppable {
    private static final long serialVersionUID = 1;

    private final int index;
    private final Block first = takeBlock();
    private Block last = first;
    private Agent[] lastAgents = first.agents;
    private int inLast;

    Cohort(int index) {
      this.index = index;
    }

    void add(Agent agent) {
      if (inLast == BLOCK) {
        Block block = takeBlock();
        last.next = block;
        last = block;
        lastAgents = block.agents;
        inLast = 0;
      }
      lastAgents[inLast++] = agent;
    }

    @Override
    public void step(SimState state) {
      Block block = first;
      while (block != null) {
        Agent[] agents = block.agents;
        // Reading the agents first overlaps their cache misses, the engine's largest cost.
        int sum = 0;
        for (int i = 0, size = size(block); i < size; i++) {
          sum += agents[i].touch();
        }
        touched = sum;
        for (int i = 0; i < size(block); i++) {
          agents[i].step(state);
        }
        ((FastSimulation) state).spend(size(block));
        Block next = block.next;
        block.next = spare;
        spare = block;
        block = next;
      }
      cohorts[index] = null;
    }

    private int size(Block block) {
      return block == last ? inLast : BLOCK;
    }
  }
}
