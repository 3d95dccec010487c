package io.itinera.config.population;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Regions;
import io.itinera.model.population.Sizes;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Reads {@code sizes}: one size, a map from sizes to relative numbers of groups, or a table. */
final class SizesReader {
  private static final String[] NUMBERS = {"groups", "households", "count", "share"};

  private SizesReader() {}

  /** By region. */
  static IntFunction<Sizes> read(Node node, int largest, Regions regions, Inputs inputs) {
    if (node.isList() && node.items().stream().noneMatch(Node::isMap)) {
      throw node.problem(
          "a list could hold sizes or numbers of groups",
          "Give each size with its relative number of groups, as in sizes: {1: 30, 2: 70}.");
    }
    if (Cells.isTable(node)) {
      return table(node, largest, regions, inputs);
    }
    Map<Integer, Double> groups = new HashMap<>();
    if (node.isMap()) {
      node.entries()
          .forEach(
              (text, number) -> {
                int size = size(Numbers.parse(text), text, largest, number.place());
                if (groups.put(size, Cells.plain(number, "sizes").number(0, RegionalRows.MOST))
                    != null) {
                  throw number.problem("size " + size + " is listed twice", "Keep one of them.");
                }
              });
    } else {
      double size = Cells.plain(node, "sizes").expression().number();
      groups.put(size(size, node.plain().toString(), largest, node.place()), 1.0);
    }
    if (groups.values().stream().allMatch(number -> number == 0)) {
      throw node.problem(
          "there are no groups of any size",
          "Give a size a number above 0, as in sizes: {1: 30, 2: 70}.");
    }
    Sizes sizes = new Sizes(groups);
    return region -> sizes;
  }

  private static IntFunction<Sizes> table(Node node, int largest, Regions regions, Inputs inputs) {
    TableSource source = new TableSource(node, inputs);
    try (Table table =
        source.allowInline(TableSource.keys(List.of(NUMBERS), "region", "size")).open()) {
      int size = table.require("size");
      RegionalRows<Integer> rows =
          new RegionalRows<>(
              source,
              table,
              Cells.column(table, NUMBERS),
              () ->
                  size(
                      Numbers.parse(table.text(size)),
                      table.text(size),
                      largest,
                      table.place(size)),
              regions,
              inputs);
      return region -> new Sizes(rows.of(region));
    }
  }

  private static int size(double size, String text, int largest, Place place) {
    if (!(size >= 1 && size <= largest) || size != Math.rint(size)) {
      throw place.problem(
          "'" + text + "' is not a size",
          "Use a whole number from 1 to "
              + Numbers.readable(largest)
              + (Double.isNaN(size)
                  ? ". For a class such as 6+ or 10-49, choose the sizes that stand for it."
                  : ". Several sizes are written as in sizes: {2: 50, 3: 50}."));
    }
    return (int) size;
  }
}
