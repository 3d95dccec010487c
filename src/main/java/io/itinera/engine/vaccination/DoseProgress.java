package io.itinera.engine.vaccination;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * How far one dose of a campaign has got. It changes as the run goes, so a snapshot holds a copy.
 *
 * @param positions in each queue
 * @param passed by queue, how many of those who had the first dose have had their turn for this one
 * @param recent {@code passed} on each of the latest days, as far back as the next dose's interval;
 *     these never change
 * @param earlier by pool, the supply up to the latest change of {@code rate}, since when {@code
 *     days} have passed
 */
public record DoseProgress(
    int[] positions, int[] passed, List<int[]> recent, double[] earlier, double[] rate, int[] days)
    implements Serializable {
  static DoseProgress atStart(int[] positions, int pools) {
    return new DoseProgress(
        positions.clone(),
        new int[positions.length],
        new ArrayList<>(),
        new double[pools],
        new double[pools],
        new int[pools]);
  }

  DoseProgress copy() {
    return new DoseProgress(
        positions.clone(),
        passed.clone(),
        new ArrayList<>(recent),
        earlier.clone(),
        rate.clone(),
        days.clone());
  }

  /** All that a pool has been sent, with its fraction of a dose. */
  double supply(int pool) {
    return earlier[pool] + rate[pool] * days[pool];
  }

  void deliver(int pool, double doses) {
    if (doses != rate[pool]) {
      earlier[pool] = supply(pool);
      rate[pool] = doses;
      days[pool] = 0;
    }
    days[pool]++;
  }

  /** Notes today's {@code passed}, and returns that of so many days ago. Call once a day. */
  int[] passedBefore(int interval) {
    recent.add(passed.clone());
    return recent.size() > interval ? recent.remove(0) : new int[passed.length];
  }
}
