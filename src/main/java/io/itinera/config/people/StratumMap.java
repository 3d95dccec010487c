package io.itinera.config.people;

import io.itinera.config.document.Node;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.problem.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Reads a value that may differ by region and by age group. */
public final class StratumMap {
  private static final String DEFAULT = "default";

  private StratumMap() {}

  /**
   * From a map whose keys are regions or age groups, and perhaps {@code default}. A stratum that it
   * leaves out has none.
   *
   * @param read reads a value, which may be such a map in turn
   */
  public static <T> IntFunction<Optional<T>> read(Node map, Strata strata, Function<Node, T> read) {
    Regions regions = strata.regions();
    List<String> ages = strata.ages().size() == 1 ? List.of() : strata.ages().names();
    boolean byAge = map.entries().keySet().stream().anyMatch(ages::contains);
    Map<Integer, T> own = new HashMap<>();
    map.entries()
        .forEach(
            (key, value) -> {
              if (!key.equals(DEFAULT) || regions.find(key) >= 0) {
                if (!byAge && regions.find(key) < 0 && Spelling.nearest(key, ages).isPresent()) {
                  throw value.place().unknown("age group", key, ages);
                }
                own.put(
                    byAge
                        ? AgesReader.age(key, value.place(), ages)
                        : regions.require(key, value.place()),
                    read.apply(value));
              }
            });
    Optional<T> fallback = map.find(DEFAULT).map(read);
    return stratum ->
        Optional.ofNullable(own.get(byAge ? strata.age(stratum) : strata.region(stratum)))
            .or(() -> fallback);
  }
}
