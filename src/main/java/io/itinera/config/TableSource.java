package io.itinera.config;

import io.itinera.model.Expression;
import io.itinera.table.CsvRows;
import io.itinera.table.Table;
import io.itinera.table.TableOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table as a file names it: a path, a list of rows, or either of them with options. */
final class TableSource {
  private static final List<String> KEYS =
      List.of("file", "rows", "columns", "where", "dateFormat");

  private final Inputs inputs;
  private final Node settings;
  private final Node content;
  private final TableOptions options;

  /** Takes the keys that this kind of table has besides the common ones. */
  TableSource(Node node, Inputs inputs, String... ownKeys) {
    this.inputs = inputs;
    settings = asMap(node);
    settings.allow(Stream.concat(KEYS.stream(), Stream.of(ownKeys)).toList());
    if (settings.has("file") == settings.has("rows")) {
      throw node.problem("a table needs either 'file' or 'rows'", "Give exactly one of them.");
    }
    content = settings.get(settings.has("rows") ? "rows" : "file");
    Map<String, String> columns = new LinkedHashMap<>();
    settings
        .orEmpty("columns")
        .entries()
        .forEach((ours, theirs) -> columns.put(ours, theirs.text()));
    Map<String, Set<String>> where = new LinkedHashMap<>();
    settings
        .orEmpty("where")
        .entries()
        .forEach(
            (column, values) ->
                where.put(
                    column,
                    values.isEmpty()
                        ? Set.of("")
                        : values.items().stream().map(Node::text).collect(Collectors.toSet())));
    options =
        new TableOptions(
            columns, where, settings.find("dateFormat").map(Node::text).orElse(null), node.place());
  }

  /** A bare path or list of rows, as the map that could have options too. */
  static Node asMap(Node node) {
    return node.isMap()
        ? node
        : Node.map(node.place(), Map.of(node.isList() ? "rows" : "file", node));
  }

  /** Several tables, or one. A list of rows is one table. */
  static List<TableSource> several(Node node, Inputs inputs, String... ownKeys) {
    boolean tables =
        node.isList()
            && node.items().stream()
                .allMatch(item -> !item.isMap() || item.has("file") || item.has("rows"));
    return (tables || node.isEmpty() ? node.items() : List.of(node))
        .stream().map(item -> new TableSource(item, inputs, ownKeys)).toList();
  }

  /** The options, as a map even if the table was written without any. */
  Node settings() {
    return settings;
  }

  boolean isInline() {
    return settings.has("rows");
  }

  Path path() {
    return inputs.path(content);
  }

  /** In a table written inline, refuses keys other than these: there, a stray one is a slip. */
  TableSource allowInline(String... columns) {
    if (isInline() && options.columns().isEmpty() && options.where().isEmpty()) {
      content.items().forEach(row -> row.allow(columns));
    }
    return this;
  }

  Table open() {
    return isInline() ? Table.of(new InlineRows(content), options) : open(path());
  }

  Table open(Path file) {
    inputs.record(file);
    return Table.of(CsvRows.open(file), options);
  }

  /** A cell's number. Inline it may be arithmetic; in a file, 3/4 is more likely a mangled date. */
  double number(Table table, int column) {
    return isInline() && !table.isMissing(column)
        ? Expression.parse(table.text(column), table.place(column)).number()
        : table.number(column);
  }
}
