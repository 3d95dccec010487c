package io.itinera.config;

import static java.util.Objects.requireNonNull;

import io.itinera.model.Regions;
import io.itinera.problem.Place;
import io.itinera.table.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A table of values by date and optionally region, as covariates and observations both are. */
final class DatedTable {
  /** The region of a table that has no region column, or of its rows for {@code all}. */
  static final int NO_REGION = -1;

  private final Place place;
  private final List<String> offered = new ArrayList<>();
  private final Map<String, SortedMap<Integer, NavigableMap<LocalDate, Double>>> series =
      new LinkedHashMap<>();

  /** Reads the columns that are wanted. Rows with one key are summed or, if not counts, refused. */
  DatedTable(TableSource source, Regions regions, Predicate<String> wanted, boolean counts) {
    place = source.settings().place();
    // Decimal sums are exact, so the order of the rows cannot matter.
    Map<Key, BigDecimal> sums = new HashMap<>();
    Set<Key> gaps = new HashSet<>();
    try (Table table = source.open()) {
      int date = table.require("date");
      int region = table.find("region");
      List<Integer> columns = new ArrayList<>();
      for (int column = 0; column < table.columns().size(); column++) {
        String name = table.columns().get(column);
        if (column != date && column != region && !name.isEmpty()) {
          offered.add(name);
          if (wanted.test(name)) {
            columns.add(column);
            series.put(name, new TreeMap<>());
          }
        }
      }
      while (!columns.isEmpty() && table.next()) {
        int index =
            region < 0 || table.text(region).equals(Regions.ALL)
                ? NO_REGION
                : regions.require(table.text(region), table.place(region));
        for (int column : columns) {
          Key key = new Key(table.columns().get(column), index, table.date(date));
          if (table.isMissing(column)) {
            gaps.add(key);
          } else if (!counts && sums.containsKey(key)) {
            throw table
                .place(column)
                .problem(
                    "there is a second value for " + key.date(),
                    "Keep one row for each date and region, or choose rows with 'where'.");
          } else {
            sums.merge(key, BigDecimal.valueOf(source.number(table, column)), BigDecimal::add);
          }
        }
      }
    }
    // A sum with a missing part is missing.
    sums.keySet().removeAll(gaps);
    sums.forEach(
        (key, sum) ->
            series(key.column())
                .computeIfAbsent(key.region(), unused -> new TreeMap<>())
                .put(key.date(), sum.doubleValue()));
  }

  private record Key(String column, int region, LocalDate date) {}

  Place place() {
    return place;
  }

  /** Every column of values, wanted or not. */
  List<String> offered() {
    return offered;
  }

  Set<String> columns() {
    return series.keySet();
  }

  /** A column's values by region and date. */
  SortedMap<Integer, NavigableMap<LocalDate, Double>> series(String column) {
    return requireNonNull(series.get(column));
  }

  /** Turns running totals into changes. A row needs the one a period before it. */
  static NavigableMap<LocalDate, Double> changes(
      NavigableMap<LocalDate, Double> totals, int period) {
    NavigableMap<LocalDate, Double> changes = new TreeMap<>();
    totals.forEach(
        (date, total) -> {
          Double before = totals.get(date.minusDays(period));
          if (before != null) {
            changes.put(date, total - before);
          }
        });
    return changes;
  }
}
