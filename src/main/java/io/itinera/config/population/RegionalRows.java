package io.itinera.config.population;

import io.itinera.config.document.Inputs;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import io.itinera.table.Table;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Relative numbers of groups by some key, from a table that may have a column for the region. */
final class RegionalRows<K> {
  private static final int EVERYWHERE = -1;
  static final double MOST = 1e12;

  private final Map<Integer, Map<K, Double>> byRegion = new HashMap<>();
  private final Place place;
  private final Regions regions;

  /** Rows for the same key are summed only where 'lookup' joins their regions. */
  RegionalRows(
      TableSource source,
      Table table,
      int number,
      Supplier<K> key,
      Regions regions,
      Inputs inputs) {
    this.regions = regions;
    place = source.settings().place();
    RegionMatcher matcher = new RegionMatcher(regions, source.settings(), inputs);
    int column = table.find("region");
    Set<List<Object>> seen = new HashSet<>();
    Map<Integer, Map<K, BigDecimal>> sums = new HashMap<>();
    while (table.next()) {
      int region = column < 0 ? EVERYWHERE : matcher.match(table, column);
      if (column < 0 || region >= 0) {
        K own = key.get();
        if (!seen.add(List.of(column < 0 ? "" : table.text(column), own))) {
          throw table
              .place(number)
              .problem(
                  "an earlier row is about the same groups",
                  "Keep one of them, or choose rows with 'where', as in where: {year: 2020}.");
        }
        // Exact sums do not depend on the order of the rows.
        sums.computeIfAbsent(region, any -> new HashMap<>())
            .merge(own, BigDecimal.valueOf(Cells.number(table, number, MOST)), BigDecimal::add);
      }
    }
    matcher.finish();
    sums.forEach(
        (region, own) ->
            own.forEach(
                (one, sum) -> {
                  if (sum.signum() > 0) {
                    byRegion
                        .computeIfAbsent(region, any -> new HashMap<>())
                        .put(one, sum.doubleValue());
                  }
                }));
  }

  /** Those above 0. Refuses a region that has none. */
  Map<K, Double> of(int region) {
    Map<K, Double> own = byRegion.getOrDefault(region, byRegion.get(EVERYWHERE));
    if (own == null) {
      throw place.problem(
          "the table has no groups for region '" + regions.id(region) + "'",
          "Give it a row with a number above 0. A table without a 'region' column serves all"
              + " regions.");
    }
    return own;
  }
}
