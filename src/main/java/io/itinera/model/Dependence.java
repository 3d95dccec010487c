package io.itinera.model;

import io.itinera.model.expression.Lookback;
import java.io.Serializable;
import java.util.Set;

/**
 * What in a scenario is known only as a run goes: drifts, {@code last(...)}, and whatever triggers
 * switch. It covers the counterfactuals too, so that all arms evaluate their rates on the same days
 * and stay paired.
 *
 * @param names those whose values depend on the run
 * @param daily whether any rate can change on any day, and not only as a drift's period begins
 */
public record Dependence(Set<String> names, boolean daily) implements Serializable {
  /** Whether a scenario's rates are all known before it starts. */
  public boolean isNone() {
    return names.isEmpty() && !daily;
  }

  /** How many past days its expressions look at. */
  public int lookback() {
    return names.stream()
        .filter(Lookback::isOne)
        .mapToInt(name -> Lookback.named(name).days())
        .max()
        .orElse(0);
  }
}
