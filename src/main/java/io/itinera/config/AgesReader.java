package io.itinera.config;

import io.itinera.model.Ages;
import io.itinera.model.Regions;
import io.itinera.model.Strata;
import io.itinera.problem.Place;
import io.itinera.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the {@code ages} section. */
final class AgesReader {
  private static final int MOST_GROUPS = 120;

  private AgesReader() {}

  static Strata read(Node node, Regions regions, Inputs inputs) {
    if (node.isEmpty()) {
      return Strata.ageless(regions);
    }
    Node groups = node.allow("groups", "contacts", "byRegion").get("groups");
    List<String> names = List.copyOf(groups.entries().keySet());
    double[] shares =
        groups.entries().values().stream().mapToDouble(share -> share.number(0, 1e12)).toArray();
    if (names.size() < 2 || names.size() > MOST_GROUPS || Arrays.stream(shares).sum() == 0) {
      throw groups.problem(
          "there must be 2 to " + MOST_GROUPS + " groups, with people in them",
          "Write their shares, as in groups: {young: 0.3, old: 0.7}.");
    }
    groups
        .entries()
        .forEach(
            (name, share) -> {
              if (name.equals("default") || name.equals(Regions.ALL) || regions.find(name) >= 0) {
                throw share.problem(
                    "'" + name + "' could be taken for a region or a keyword",
                    "Give the age group another name.");
              }
            });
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

  static int age(String name, Place place, List<String> names) {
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
      try (Table table = new TableSource(node, inputs).open()) {
        int[] columns = names.stream().mapToInt(table::require).toArray();
        while (table.next()) {
          int row = age(table.text(0), table.place(0), names);
          if (matrix[row] != null) {
            throw table
                .place(0)
                .problem("group '" + names.get(row) + "' has two rows", "Keep one.");
          }
          matrix[row] =
              Arrays.stream(columns).mapToDouble(column -> nonNegative(table, column)).toArray();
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
    try (Table table = source.allowInline("region", "age", "population").open()) {
      int[] columns = Stream.of("region", "age", "population").mapToInt(table::require).toArray();
      while (table.next()) {
        int region = regions.require(table.text(columns[0]), table.place(columns[0]));
        int age = age(table.text(columns[1]), table.place(columns[1]), names);
        if (!seen.add(List.of(region, age))) {
          throw table
              .place(columns[1])
              .problem("this region and age group have two rows", "Keep one.");
        }
        weights.computeIfAbsent(region, key -> new double[names.size()])[age] =
            nonNegative(table, columns[2]);
      }
    }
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
