package io.itinera.experiment;

import io.itinera.engine.Engine;
import io.itinera.execute.Executor;
import io.itinera.model.Scenario;

/** How many policies to run in one job. More share more of their past; results do not differ. */
public final class Batches {
  private static final int MOST_POLICIES = 16;

  /** Of the counts that one job holds until its last policy has ended. */
  private static final long MOST_COUNTS = 4_000_000;

  private static final int JOBS_PER_THREAD = 2;
  private static final int JOBS_FOR_A_CLUSTER = 256;

  private Batches() {}

  /** For some policies like a scenario, each with so many runs. It leaves every core some work. */
  public static int size(
      Scenario scenario, Engine engine, long policies, int runs, Executor executor) {
    long jobs =
        executor.isRemote()
            ? JOBS_FOR_A_CLUSTER
            : executor.threads() == 1 ? 1 : (long) JOBS_PER_THREAD * executor.threads();
    long counts =
        (long) scenario.timeline().days() * scenario.strata().size() * scenario.measures().size();
    long most = engine == Engine.PLAIN ? 1 : Math.min(MOST_POLICIES, MOST_COUNTS / counts);
    return (int) Math.max(1, Math.min(Math.min(most, policies), policies * runs / jobs));
  }
}
