package io.itinera.config.definitions;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.Lookup;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Regions;
import io.itinera.table.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads a grouping of the regions: {@code region}, {@code all}, or a table of {@code from} and
 * {@code to}.
 */
public final class RegionGroups {
  private RegionGroups() {}

  /** Each region's group, numbered from 0 in the regions' order. The default is one for each. */
  public static int[] read(Node node, Regions regions, Inputs inputs) {
    if (node.isEmpty() || node.is("region")) {
      return IntStream.range(0, regions.size()).toArray();
    }
    if (node.is(Regions.ALL)) {
      return new int[regions.size()];
    }
    if (!node.isMap() && !node.isList() && !node.text().contains(".")) {
      throw node.problem(
          "'" + node.text() + "' is not a grouping",
          "Write region, all, or a table with the columns from and to.");
    }
    TableSource source = new TableSource(node, inputs).allowInline("from", "to");
    RegionMatcher matcher = new RegionMatcher(regions, source.settings(), inputs);
    Map<Integer, String> names = new HashMap<>();
    try (Table table = source.open()) {
      int from = table.require("from");
      int to = table.require("to");
      while (table.next()) {
        int region = matcher.match(table, from);
        if (region >= 0) {
          Lookup.assign(names, region, table, from, to);
        }
      }
    }
    matcher.finish();
    Map<String, Integer> numbers = new HashMap<>();
    return IntStream.range(0, regions.size())
        .map(
            region -> {
              String name = names.get(region);
              if (name == null || name.isEmpty()) {
                throw node.problem(
                    "region '" + regions.id(region) + "' is in no group",
                    "Give it a row, with its group under 'to'.");
              }
              return numbers.computeIfAbsent(name, key -> numbers.size());
            })
        .toArray();
  }
}
