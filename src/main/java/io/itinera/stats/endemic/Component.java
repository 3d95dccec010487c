package io.itinera.stats.endemic;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;

/**
 * One of the three parts of the mean: the exponential of an intercept plus terms, times what the
 * part acts on.
 *
 * @param terms by name, each a value by period and region
 * @param offset a factor by region
 * @param random whether each region has its own normal intercept as well
 */
public record Component(Kind kind, Map<String, double[][]> terms, double[] offset, boolean random)
    implements Serializable {
  /** What a component acts on: nothing, the region's own cases, or those of others. */
  public enum Kind {
    ENDEMIC,
    WITHIN,
    BETWEEN;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
