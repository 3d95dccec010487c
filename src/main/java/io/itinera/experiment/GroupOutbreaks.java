package io.itinera.experiment;

import io.itinera.engine.FinalSizes;
import io.itinera.stats.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The final sizes in one setting, over the replicates. */
public final class GroupOutbreaks {
  private final int setting;
  private final List<Double> attackRates = new ArrayList<>();
  private final long[][] groups;
  private int runs;

  GroupOutbreaks(FinalSizes first) {
    setting = first.setting();
    groups = Arrays.stream(first.groups()).map(row -> new long[row.length]).toArray(long[][]::new);
  }

  void add(FinalSizes run) {
    runs++;
    for (int size = 0; size < groups.length; size++) {
      for (int infected = 0; infected < groups[size].length; infected++) {
        groups[size][infected] += run.groups()[size][infected];
      }
    }
    double rate = run.secondaryAttackRate();
    if (!Double.isNaN(rate)) {
      attackRates.add(rate);
    }
  }

  /** Its index among the scenario's. */
  public int setting() {
    return setting;
  }

  /** Those that any group has. */
  public int[] sizes() {
    return IntStream.range(0, groups.length).filter(size -> groups[size].length > 0).toArray();
  }

  /** By the members ever infected, the mean number of groups of a size. */
  public double[] meanGroups(int size) {
    return Arrays.stream(groups[size]).mapToDouble(sum -> (double) sum / runs).toArray();
  }

  /** Over the runs in which a group of two or more had a case; empty if there was none. */
  public Optional<Summary> secondaryAttackRate() {
    return attackRates.isEmpty()
        ? Optional.empty()
        : Optional.of(Summary.of(attackRates.stream().mapToDouble(rate -> rate).toArray()));
  }
}
