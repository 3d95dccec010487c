package io.itinera.model.expression;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A factor exp(x) that is constant through each period. With m = log(toward), x is first m + first
 * z, and then m + keep (x - m) + sd z.
 *
 * @param groups for each region, the number of the group that shares its x
 * @param shared the correlation of z between groups
 * @param tails the degrees of freedom of a Student z; null for a normal one
 */
public record Drift(
    String name,
    int days,
    int[] groups,
    Expression sd,
    Expression keep,
    Expression first,
    Expression toward,
    Expression shared,
    @Nullable Expression tails)
    implements Serializable {
  public int groupCount() {
    int count = 0;
    for (int group : groups) {
      count = Math.max(count, group + 1);
    }
    return count;
  }
}
