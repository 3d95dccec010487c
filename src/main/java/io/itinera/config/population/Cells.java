package io.itinera.config.population;

import io.itinera.config.document.Node;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.util.stream.Stream;

/** Reads the numbers that shape a population. They are the same in every run. */
final class Cells {
  private Cells() {}

  /** The node, unless it refers to a name. */
  static Node plain(Node node, String key) {
    if (!node.expression().names().isEmpty()) {
      throw node.problem(
          "'"
              + key
              + "' decides who belongs to which group, so it cannot be a parameter or be fitted",
          "Write a plain number. A setting's 'weight' can vary and be fitted.");
    }
    return node;
  }

  static double number(Table table, int column, double most) {
    double number = table.number(column);
    if (!(number >= 0 && number <= most)) {
      throw table
          .place(column)
          .problem(
              "'" + table.text(column) + "' is out of range",
              "Use a number from 0 to " + Numbers.readable(most) + ".");
    }
    return number;
  }

  /** Whether a node is a table, and not a number or a map of numbers. */
  static boolean isTable(Node node) {
    return node.isList()
        || (node.isMap()
            ? node.has("file") || node.has("rows")
            : node.plain()
                .toString()
                .matches("(?is).*\\.(csv|tsv|txt|dat|xlsx?|ods|parquet|zip|gz)"));
  }

  /** The first of some columns that a table has. If it has none, the first is asked for. */
  static int column(Table table, String... names) {
    return Stream.of(names)
        .map(table::find)
        .filter(column -> column >= 0)
        .findFirst()
        .orElseGet(() -> table.require(names[0]));
  }
}
