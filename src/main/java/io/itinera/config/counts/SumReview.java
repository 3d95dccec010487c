package io.itinera.config.counts;

import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.Summands;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Regions;
import io.itinera.problem.Spelling;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a table's rows again, for what was summed and for what a sum lacks. */
final class SumReview {
  /** Totals are looked for in no more of a table's measures than this. */
  private static final int MOST_COMPARED = 8;

  private final TableSource source;
  private final Regions regions;
  private final DatedRows rows;
  private final RegionMatcher ids;

  SumReview(TableSource source, Regions regions, DatedRows rows) {
    this.source = source;
    this.regions = regions;
    this.rows = rows;
    ids = new RegionMatcher(regions, source.settings(), source.inputs);
  }

  /**
   * Says what was summed, and returns the columns that tell a sum's parts apart.
   *
   * @param summed the {@link Summands#key}s that have several rows
   */
  List<String> partColumns(Set<Long> summed) {
    Summands summands = new Summands(source);
    Set<String> times = new HashSet<>();
    rows.pass(
        ids,
        (table, columns) -> {
          summands.begin(
              table,
              IntStream.of(columns.date, columns.region, columns.age),
              columns.measures.keySet().stream().mapToInt(Integer::intValue));
          if (columns.date >= 0) {
            Arrays.stream(table.parts(columns.date)).mapToObj(table::label).forEach(times::add);
          }
          return (day, region) -> {
            long key = Summands.key(day.toEpochDay(), region);
            if (summands.wants(key) && summed.contains(key)) {
              DoubleStream values =
                  columns.measures.keySet().stream()
                      .mapToDouble(
                          column ->
                              table.isMissing(column) || table.isCensored(column)
                                  ? Double.NaN
                                  : source.number(table, column));
              summands.add(
                  key,
                  table,
                  columns.isWide()
                      ? new double[] {values.filter(Double::isFinite).sum()}
                      : values.limit(MOST_COMPARED).toArray());
            }
          };
        });
    return summands.review().stream().filter(label -> !times.contains(label)).toList();
  }

  /** By region, the dates whose sums lack a part. It warns of them. */
  Map<Integer, Set<LocalDate>> incomplete(List<String> apart) {
    Map<Integer, Set<LocalDate>> lacking = new TreeMap<>();
    long sums = 0;
    String example = "";
    for (Map.Entry<Integer, AbsentParts> series : parts(apart).entrySet()) {
      int region = series.getKey();
      NavigableMap<LocalDate, String> absent =
          series.getValue().find(source.settings().flag("cumulative"));
      if (sums == 0 && !absent.isEmpty()) {
        example =
            "'"
                + absent.firstEntry().getValue()
                + "' has no row on "
                + absent.firstKey()
                + (region < 0 ? "" : " in region '" + regions.id(region) + "'");
      }
      sums += absent.size();
      lacking.put(region, absent.keySet());
    }
    if (sums > 0) {
      source.inputs.warn(
          source.settings().place(),
          Spelling.are(sums, "sum")
              + " missing for want of a part: "
              + example
              + ". If an absent row means none, say missing: zero.");
    }
    return lacking;
  }

  private Map<Integer, AbsentParts> parts(List<String> apart) {
    Map<Integer, AbsentParts> parts = new TreeMap<>();
    rows.pass(
        ids,
        (table, columns) -> {
          int[] naming =
              IntStream.range(0, table.header().size())
                  .filter(column -> apart.contains(table.label(column)))
                  .toArray();
          return (day, region) -> {
            String part =
                Arrays.stream(naming).mapToObj(table::peek).collect(Collectors.joining(", "));
            for (int column :
                columns.isWide() ? columns.measures.keySet() : Set.of(DatedColumns.EACH_ROW)) {
              parts
                  .computeIfAbsent(
                      columns.regions.getOrDefault(column, region), key -> new AbsentParts())
                  .add(columns.dates.getOrDefault(column, day), part);
            }
          };
        });
    return parts;
  }
}
