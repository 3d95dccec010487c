package io.itinera.config.people;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Ages;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.problem.Place;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
    } else if (PeopleTable.isNamedIn(node.orEmpty("byRegion"))
        && groups.isList()
        && groups.items().stream().noneMatch(Node::isMap)) {
      // The table gives the numbers, so names are enough.
      groups.items().forEach(name -> sizes.put(name.text(), 1.0));
    } else {
      sizes.putAll(AgeTable.groups(groups, inputs));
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
        node.has("byRegion") ? byRegion(node.get("byRegion"), regions, names, inputs) : Map.of();
    return new Strata(
        regions, new Ages(names, contacts), region -> own.getOrDefault(region, shares));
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

  /** A list of rows in the groups' order, or a table. */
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
      ContactTable table = ContactTable.read(node, inputs);
      if (table.labels().size() == size) {
        return table.inOrderOf(names, node.place(), inputs);
      }
    }
    if (Arrays.stream(matrix).anyMatch(row -> row == null || row.length != size)) {
      throw node.problem(
          "the contact matrix is not " + size + " by " + size,
          "Give a row for each group: its people's daily contacts with each group.");
    }
    return matrix;
  }

  /** From a table with a row for each person. */
  private static Map<Integer, double[]> counted(
      TableSource source, Regions regions, List<String> names) {
    double[][] people = new double[regions.size()][names.size()];
    for (int stratum : PeopleTable.of(source).strata(source, regions, names)) {
      if (stratum >= 0) {
        people[stratum / names.size()][stratum % names.size()]++;
      }
    }
    Map<Integer, double[]> weights = new HashMap<>();
    for (int region = 0; region < people.length; region++) {
      if (regions.population(region) > 0 && Arrays.stream(people[region]).sum() == 0) {
        throw source
            .settings()
            .problem(
                "the table has nobody in region '" + regions.id(region) + "'",
                "Add its people, or leave the region out.");
      }
      weights.put(region, people[region]);
    }
    return weights;
  }

  private static Map<Integer, double[]> byRegion(
      Node node, Regions regions, List<String> names, Inputs inputs) {
    if (PeopleTable.isNamedIn(node)) {
      return counted(PeopleTable.source(node, inputs), regions, names);
    }
    Map<Integer, double[]> weights = new HashMap<>();
    AgeTable.byRegion(node, regions, names, inputs)
        .forEach(
            (region, people) -> {
              for (String name : names) {
                if (!people.containsKey(name)) {
                  throw node.problem(
                      "region '" + regions.id(region) + "' lacks an age group, '" + name + "'",
                      "Give each listed region a row for every group.");
                }
              }
              double[] row =
                  names.stream().mapToDouble(name -> people.getOrDefault(name, 0.0)).toArray();
              if (Arrays.stream(row).sum() > 0) {
                weights.put(region, row);
              } else if (regions.population(region) > 0) {
                throw node.problem(
                    "region '" + regions.id(region) + "' has nobody in any age group",
                    "Give it people, or leave out its rows to use the shares of 'groups'.");
              }
            });
    return weights;
  }
}
