package io.itinera.model.expression;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The names that expressions may use, besides {@link #BUILT_IN}. No name is defined twice.
 *
 * @param noise the gamma shape of each random factor
 */
public record Definitions(
    Map<String, Expression> parameters,
    Map<String, Spline> splines,
    Map<String, Quantity> covariates,
    Map<String, Expression> noise,
    List<Drift> drifts)
    implements Serializable {
  /** Days since the start, the residents of the region, 1 on Saturday and Sunday, and pi. */
  public static final List<String> BUILT_IN = List.of("t", "population", "weekend", "pi");

  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>(parameters.keySet());
    names.addAll(splines.keySet());
    names.addAll(covariates.keySet());
    names.addAll(noise.keySet());
    drifts.forEach(drift -> names.add(drift.name()));
    names.addAll(BUILT_IN);
    return names;
  }

  /** Some names, and all that the parameters among them are defined by. */
  public Set<String> reachedFrom(Collection<String> names) {
    Set<String> reached = new LinkedHashSet<>();
    Deque<String> open = new ArrayDeque<>(names);
    while (!open.isEmpty()) {
      String name = open.remove();
      if (reached.add(name) && parameters.containsKey(name)) {
        open.addAll(parameters.get(name).names());
      }
    }
    return reached;
  }
}
