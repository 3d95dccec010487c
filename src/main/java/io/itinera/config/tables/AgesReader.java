package io.itinera.config.tables;

import static java.util.Objects.requireNonNull;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.people.Ages;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.problem.Place;
import io.itinera.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the {@code ages} section. */
public final class AgesReader {
  private static final int MOST_GROUPS = 120;

  private AgesReader() {}

  public static Strata read(Node node, Regions regions, Inputs inputs) {
    if (node.isEmpty()) {
      return Strata.ageless(regions);
    }
    Node groups = node.allow("groups", "contacts", "byRegion").get("groups");
    Map<String, Double> sizes = new LinkedHashMap<>();
    if (groups.isMap() && !groups.has("file") && !groups.has("rows")) {
      groups.entries().forEach((name, share) -> sizes.put(name, share.number(0, 1e12)));
    } else {
      sizes.putAll(groups(groups, inputs));
    }
    List<String> names = List.copyOf(sizes.keySet());
    double[] shares = sizes.values().stream().mapToDouble(Double::doubleValue).toArray();
    if (names.size() < 2 || names.size() > MOST_GROUPS || Arrays.stream(shares).sum() == 0) {
      throw groups.problem(
          "there must be 2 to " + MOST_GROUPS + " groups, with people in them",
          "Write their shares, as in groups: {young: 0.3, old: 0.7}.");
    }
    for (String name : names) {
      if (name.equals("default") || name.equals(Regions.ALL) || regions.find(name) >= 0) {
        throw groups.problem(
            "'" + name + "' could be taken for a region or a keyword",
            "Give the age group another name.");
      }
    }
    double[][] contacts = contacts(node.get("contacts"), names, inputs);
    if (!(Ages.radius(contacts) > 0)) {
      throw node.get("contacts")
          .problem(
              "no chain of contacts leads back to any group",
              "Give the groups contacts among themselves.");
    }
    Map<Integer, double[]> own =
        node.has("byRegion")
            ? byRegion(new TableSource(node.get("byRegion"), inputs), regions, names)
            : Map.of();
    return new Strata(
        regions, new Ages(names, contacts), region -> own.getOrDefault(region, shares));
  }

  /** From a table of {@code age} and {@code population}, in the order of its rows. */
  static Map<String, Double> groups(Node node, Inputs inputs) {
    Map<String, Double> sizes = new LinkedHashMap<>();
    try (Table table = new TableSource(node, inputs).open()) {
      int age = table.require("age");
      int population = table.require("population");
      while (table.next()) {
        sizes.merge(
            table.text(age).replaceFirst("(?<=^\\d{1,3})\\.0+$", ""),
            nonNegative(table, population),
            Double::sum);
      }
    }
    return sizes;
  }

  /**
   * A square table's rows, with its columns in their order. Without a header, both are numbered
   * from 0.
   */
  static Map<String, double[]> contactTable(Node node, Inputs inputs) {
    TableSource source = new TableSource(node, inputs);
    boolean labelled = !source.settings().has("header") || source.settings().flag("header");
    Map<String, Map<String, Double>> rows = new LinkedHashMap<>();
    try (Table table = source.open()) {
      while (table.next()) {
        Map<String, Double> row = new HashMap<>();
        for (int column = labelled ? 1 : 0; column < table.columns().size(); column++) {
          row.put(
              labelled ? table.columns().get(column) : Integer.toString(column),
              nonNegative(table, column));
        }
        if (rows.put(labelled ? table.text(0) : Integer.toString(rows.size()), row) != null) {
          throw table.place(0).problem("group '" + table.text(0) + "' has two rows", "Keep one.");
        }
      }
      if (!rows.values().iterator().next().keySet().equals(rows.keySet())) {
        throw table
            .headerPlace()
            .problem(
                "the rows and the columns are not the same groups",
                "Label both with the groups' names or, for a square of bare numbers, say header:"
                    + " false.");
      }
    }
    Map<String, double[]> matrix = new LinkedHashMap<>();
    rows.forEach(
        (age, row) ->
            matrix.put(
                age,
                rows.keySet().stream()
                    .mapToDouble(other -> requireNonNull(row.get(other)))
                    .toArray()));
    return matrix;
  }

  public static int age(String name, Place place, List<String> names) {
    if (names.size() == 1) {
      throw place.problem("the scenario has no age groups", "Add 'ages' to it, or remove this.");
    }
    if (!names.contains(name)) {
      throw place.unknown("age group", name, names);
    }
    return names.indexOf(name);
  }

  /** A list of rows in the groups' order, or a square table that is matched by its labels. */
  private static double[][] contacts(Node node, List<String> names, Inputs inputs) {
    int size = names.size();
    double[][] matrix = new double[size][];
    if (node.isList() && node.items().size() == size) {
      Arrays.setAll(
          matrix,
          row ->
              node.items().get(row).items().stream()
                  .mapToDouble(cell -> cell.number(0, 1e9))
                  .toArray());
    } else if (!node.isList()) {
      Map<String, double[]> table = contactTable(node, inputs);
      List<String> labels = List.copyOf(table.keySet());
      Node settings = node.asTable();
      int[] order =
          settings.has("header") && !settings.flag("header")
              ? IntStream.range(0, labels.size()).toArray()
              : labels.stream().mapToInt(label -> age(label, node.place(), names)).toArray();
      for (int row = 0; row < size && labels.size() == size; row++) {
        matrix[order[row]] = new double[size];
        for (int column = 0; column < size; column++) {
          matrix[order[row]][order[column]] = requireNonNull(table.get(labels.get(row)))[column];
        }
      }
    }
    if (Arrays.stream(matrix).anyMatch(row -> row == null || row.length != size)) {
      throw node.problem(
          "the contact matrix is not " + size + " by " + size,
          "Give a row for each group: its people's daily contacts with each group.");
    }
    return matrix;
  }

  private static double nonNegative(Table table, int column) {
    if (table.number(column) < 0) {
      throw table.place(column).problem("the number is negative", "Use 0 or more.");
    }
    return table.number(column);
  }

  private static Map<Integer, double[]> byRegion(
      TableSource source, Regions regions, List<String> names) {
    Map<Integer, double[]> weights = new HashMap<>();
    Set<List<Integer>> seen = new HashSet<>();
    RegionMatcher matcher = new RegionMatcher(regions, source.settings(), source.inputs);
    try (Table table =
        source.allowInline("region", "age", "population").open().watchingForDuplicates()) {
      int[] columns = Stream.of("region", "age", "population").mapToInt(table::require).toArray();
      while (table.next()) {
        int region = matcher.match(table, columns[0]);
        int age = age(table.text(columns[1]), table.place(columns[1]), names);
        if (region >= 0) {
          seen.add(List.of(region, age));
          weights.computeIfAbsent(region, key -> new double[names.size()])[age] +=
              nonNegative(table, columns[2]);
        }
      }
    }
    matcher.finish();
    if (seen.size() < weights.size() * names.size()
        || weights.values().stream().anyMatch(row -> Arrays.stream(row).sum() == 0)) {
      throw source
          .settings()
          .problem(
              "a region lacks an age group, or has nobody",
              "Give each listed region a row for every group.");
    }
    return weights;
  }
}
