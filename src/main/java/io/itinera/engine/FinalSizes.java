package io.itinera.engine;

import java.io.Serializable;
import java.util.Arrays;

/**
 * How the infections of one run fell among the groups of one setting.
 *
 * @param groups by size and then by the members ever infected, the number of groups; empty for a
 *     size that no group has
 * @param infectedThere the people whose first infection was in this setting
 */
public record FinalSizes(int setting, int[][] groups, long infectedThere) implements Serializable {
  /** Of the other members of the groups that had a case, the share who were infected there. */
  public double secondaryAttackRate() {
    long others = 0;
    for (int size = 2; size < groups.length; size++) {
      others += (size - 1L) * Arrays.stream(groups[size]).skip(1).sum();
    }
    return (double) infectedThere / (double) others;
  }
}
