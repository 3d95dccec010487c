package io.itinera.config.tables;

import io.itinera.config.document.Node;
import io.itinera.problem.Place;
import io.itinera.table.Rows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table written as a list of rows in a YAML or JSON file. */
final class InlineRows implements Rows {
  private final Node list;
  private final List<String> header;
  private int next;

  InlineRows(Node list) {
    this.list = list;
    if (list.items().isEmpty()) {
      throw list.problem("the table has no rows", "Add rows, or remove the key.");
    }
    header =
        list.items().stream().flatMap(row -> row.entries().keySet().stream()).distinct().toList();
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public @Nullable List<String> next() {
    if (next == list.items().size()) {
      return null;
    }
    Node row = list.items().get(next++);
    return header.stream().map(key -> row.find(key).map(Node::text).orElse("")).toList();
  }

  @Override
  public Place place() {
    return next == 0 ? list.place() : list.items().get(next - 1).place();
  }
}
