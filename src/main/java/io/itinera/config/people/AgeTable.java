package io.itinera.config.people;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.AgeRange;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.Summands;
import io.itinera.config.tables.TableSource;
import io.itinera.config.tables.Totals;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Table;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Reads people by age, from a row or a column for each age. */
public final class AgeTable {
  private final TableSource source;
  private final List<String> groups;
  private final Map<Integer, Map<String, Double>> people = new TreeMap<>();
  private final Map<String, Place> places = new LinkedHashMap<>();
  private boolean wide;

  private AgeTable(Node node, List<String> groups, Inputs inputs) {
    this.groups = groups;
    source = source(node, inputs);
  }

  private static TableSource source(Node node, Inputs inputs) {
    return inputs.isShowing()
        ? new TableSource(node, inputs, Summands.KEY, "regions")
        : new TableSource(node, inputs, Summands.KEY);
  }

  public static boolean isRegional(Node node, Inputs inputs) {
    try (Table table = source(node, inputs).open()) {
      return table.find("region") >= 0;
    }
  }

  /** For the whole population, in the table's order. */
  public static Map<String, Double> groups(Node node, Inputs inputs) {
    AgeTable ages = new AgeTable(node, List.of(), inputs);
    try (Table table = ages.source.open()) {
      ages.read(table, -1, row -> 0);
    }
    return ages.people.getOrDefault(0, Map.of());
  }

  /** If {@code groups} are given, each of the table's ages is added to the one that covers it. */
  public static Map<Integer, Map<String, Double>> byRegion(
      Node node, Regions regions, List<String> groups, Inputs inputs) {
    AgeTable ages = new AgeTable(node, groups, inputs);
    RegionMatcher matcher = new RegionMatcher(regions, ages.source.settings(), inputs);
    String[] known = TableSource.keys(groups, "region", "age", "population");
    try (Table table = ages.source.allowInline(known).open().watchingForDuplicates()) {
      int region = table.require("region");
      ages.read(table, region, row -> matcher.match(row, region));
    }
    matcher.finish();
    if (!groups.isEmpty()) {
      ages.people.replaceAll((region, own) -> ages.grouped(own));
      ages.warnOfGaps();
    }
    return ages.people;
  }

  private void read(Table table, int regionColumn, ToIntFunction<Table> regionOf) {
    List<Integer> columns = table.find("age") >= 0 ? List.of() : ageColumns(table);
    wide = !columns.isEmpty();
    int age = wide ? -1 : table.require("age");
    List<Integer> counts = wide ? columns : List.of(table.require("population"));
    Summands summands = new Summands(source);
    summands.begin(
        table, IntStream.of(regionColumn, age), counts.stream().mapToInt(Integer::intValue));
    while (table.next()) {
      int region = regionOf.applyAsInt(table);
      for (int column : region < 0 ? List.<Integer>of() : counts) {
        String label =
            (wide ? table.columns().get(column) : table.text(age))
                .replaceFirst("(?<=^\\d{1,3})\\.0+$", "");
        double count = nonNegative(table, column);
        places.putIfAbsent(label, table.place(wide ? column : age));
        people
            .computeIfAbsent(region, key -> new LinkedHashMap<>())
            .merge(label, count, Double::sum);
        summands.add(Summands.key(region, label.hashCode()), table, count);
      }
    }
    summands.review();
    Totals.among(List.copyOf(people.values())).ifPresent(this::reviewTotal);
  }

  /** Those that 'columns' names or, failing that, those that are named like ages or groups. */
  private List<Integer> ageColumns(Table table) {
    List<String> names = table.columns();
    List<Integer> all =
        IntStream.range(0, names.size())
            .filter(column -> !names.get(column).matches("(?i)|region|population"))
            .boxed()
            .toList();
    BitSet numeric = table.numericColumns();
    List<Integer> chosen = all.stream().filter(column -> column >= table.header().size()).toList();
    List<Integer> ages =
        all.stream()
            .filter(
                column ->
                    groups.contains(names.get(column))
                        || AgeRange.of(names.get(column)).isPresent())
            .toList();
    // Without a header, the columns' numbers would pass for ages.
    boolean numbered = table.header().get(0).equals("1");
    List<Integer> columns =
        chosen.size() > 1 ? chosen : ages.size() > 1 && !numbered ? ages : List.of();
    if (!columns.isEmpty()) {
      table.requireDistinctNames();
      List<String> left =
          all.stream()
              .filter(column -> numeric.get(column) && !columns.contains(column))
              .map(names::get)
              .toList();
      if (!left.isEmpty() && chosen.size() < 2) {
        source.inputs.warn(
            table.headerPlace(),
            "these columns are not named like ages, and are left out: "
                + Spelling.list(left)
                + ". 'columns' chooses the groups.");
      }
    }
    return columns;
  }

  private void reviewTotal(Totals.Total total) {
    Place place = places.getOrDefault(total.label(), source.settings().place());
    String cause = "the age group '" + total.label() + "' " + total.evidence();
    String fix =
        wide
            ? "If it is their total, choose the others, as in columns: {young: [0-9, 10-19], old:"
                + " 20+}."
            : "If it is their total, leave it out with except: {age: '" + total.label() + "'}.";
    // Shares such as a quarter, a half and a quarter add up in every region.
    if (total.certain()
        && Totals.isNamedLikeOne(total.label(), places.keySet())
        && !source.inputs.isShowing()) {
      throw place.problem(cause, fix);
    }
    source.inputs.warn(place, cause + ". " + fix);
  }

  private Map<String, Double> grouped(Map<String, Double> own) {
    Map<String, Double> grouped = new LinkedHashMap<>();
    for (String label : places.keySet()) {
      Place place = places.getOrDefault(label, source.settings().place());
      List<String> covering =
          groups.contains(label)
              ? List.of(label)
              : groups.stream().filter(group -> AgeRange.covers(group, label)).toList();
      if (covering.size() != 1) {
        throw place.unknown("age group", label, groups);
      } else if (own.containsKey(label)) {
        grouped.merge(covering.get(0), own.getOrDefault(label, 0.0), Double::sum);
      } else if (!AgeRange.same(covering.get(0), label)) {
        source.inputs.warn(
            place,
            "some regions have no row for age '"
                + label
                + "', and are taken to have nobody of it.");
      }
    }
    return grouped;
  }

  /** A label such as 15 may stand for 15 to 19, which a group could cut through. */
  private void warnOfGaps() {
    List<AgeRange> ranges =
        places.keySet().stream()
            .flatMap(label -> AgeRange.of(label).stream())
            .sorted(Comparator.comparingInt(AgeRange::youngest))
            .toList();
    IntStream.range(1, groups.containsAll(places.keySet()) ? 0 : ranges.size())
        .filter(k -> ranges.get(k).youngest() > ranges.get(k - 1).oldest() + 1)
        .findFirst()
        .ifPresent(
            k ->
                source.inputs.warn(
                    source.settings().place(),
                    "the ages jump from "
                        + ranges.get(k - 1).oldest()
                        + " to "
                        + ranges.get(k).youngest()
                        + ". If a label is only the first year of a band, all of the band goes to"
                        + " that year's group."));
  }

  static double nonNegative(Table table, int column) {
    if (table.number(column) < 0) {
      throw table.place(column).problem("the number is negative", "Use 0 or more.");
    }
    return table.number(column);
  }
}
