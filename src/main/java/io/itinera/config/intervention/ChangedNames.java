package io.itinera.config.intervention;

import io.itinera.model.Dependence;
import io.itinera.model.expression.Definitions;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Lookback;
import io.itinera.problem.Place;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The parameters and covariates that a scenario's interventions change, in any arm, and what
 * follows from that: which names are known only as a run goes.
 */
public final class ChangedNames {
  /** Where each is first changed. */
  private final Map<String, Place> changed = new LinkedHashMap<>();

  /** For each, the names that its new values use. */
  private final Map<String, Set<String>> sources = new HashMap<>();

  private final Set<String> switched = new LinkedHashSet<>();
  private final Map<String, Place> frozen = new LinkedHashMap<>();
  private boolean switchesRates;
  private int lastFrozenDay = -1;

  void noteGiven(String name, Expression value, Place place) {
    changed.putIfAbsent(name, place);
    sources.computeIfAbsent(name, key -> new HashSet<>()).addAll(value.names());
  }

  void noteFrozen(String name, int day, Place place) {
    changed.putIfAbsent(name, place);
    frozen.put(name, place);
    lastFrozenDay = Math.max(lastFrozenDay, day);
  }

  /** A trigger switches a rate: through some names or, with none, that of imports. */
  void noteSwitched(Set<String> names) {
    switchesRates = true;
    switched.addAll(names);
  }

  /** Refuses a change to a name that the scenario does not use. */
  public void check(Definitions definitions) {
    List<String> names =
        definitions.names().stream().filter(name -> !Definitions.BUILT_IN.contains(name)).toList();
    changed.forEach(
        (name, place) -> {
          if (!names.contains(name)) {
            throw place.unknown("parameter or covariate in use", name, names);
          }
        });
  }

  /**
   * What has to be evaluated as the run goes.
   *
   * @param referenced every name that the scenario uses
   * @param inSections those that its sections other than the definitions use
   */
  public Dependence dependence(
      Definitions definitions, Set<String> referenced, Set<String> inSections) {
    Set<String> names = new HashSet<>(switched);
    definitions.drifts().forEach(drift -> names.add(drift.name()));
    referenced.stream().filter(Lookback::isOne).forEach(names::add);
    Map<String, Set<String>> uses = new HashMap<>();
    definitions.parameters().forEach((name, value) -> uses.put(name, new HashSet<>(value.names())));
    sources.forEach(
        (name, used) -> uses.computeIfAbsent(name, key -> new HashSet<>()).addAll(used));
    for (int before = -1; before < names.size(); ) {
      before = names.size();
      uses.forEach(
          (name, used) -> {
            if (!Collections.disjoint(used, names)) {
              names.add(name);
            }
          });
    }
    frozen.forEach(
        (name, place) -> {
          if (names.contains(name)) {
            throw place.problem(
                "'" + name + "' is known only as the run goes, so it cannot be frozen",
                "Give it a value, or freeze a covariate that it uses.");
          }
        });
    return new Dependence(
        Set.copyOf(names),
        switchesRates || definitions.reachedFrom(inSections).stream().anyMatch(Lookback::isOne));
  }

  /** -1 if nothing is frozen. */
  public int lastFrozenDay() {
    return lastFrozenDay;
  }
}
