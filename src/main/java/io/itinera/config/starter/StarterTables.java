package io.itinera.config.starter;

import static java.util.Objects.requireNonNull;

import io.itinera.config.document.Documents;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.tidy.TidyTable;
import io.itinera.problem.Place;
import io.itinera.table.file.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tables that {@code init} is given, each with its options.
 *
 * @param mobility empty if there is none
 */
public record StarterTables(Node regions, Node observed, Node mobility) {
  private static final Map<String, String> TABLE_OF_COLUMN =
      Map.of(
          "id",
          "regions",
          "population",
          "regions",
          "name",
          "regions",
          "latitude",
          "regions",
          "longitude",
          "regions",
          "origin",
          "mobility",
          "destination",
          "mobility",
          "trips",
          "mobility");

  private static final List<String> TABLES = List.of("regions", "observed", "mobility");

  /**
   * A column goes to the table that has such a one. Any other option is for the observed table,
   * unless it begins with another's name.
   */
  public static StarterTables of(
      Path regions,
      Path observed,
      @Nullable Path mobility,
      List<String> columns,
      List<String> where,
      List<String> assignments,
      Inputs inputs) {
    Overrides options =
        Overrides.NONE.value("regions.file", regions).value("observed.file", observed);
    if (mobility != null) {
      options = options.value("mobility.file", mobility);
    }
    for (Map.Entry<String, Node> column :
        TidyTable.assignments(columns, "--column").entries().entrySet()) {
      options =
          options.at(
              List.of(
                  TABLE_OF_COLUMN.getOrDefault(column.getKey(), "observed"),
                  "columns",
                  column.getKey()),
              plain(column.getValue()));
    }
    for (Map.Entry<String, Node> filter :
        TidyTable.assignments(where, "--where").entries().entrySet()) {
      options = options.at(List.of("observed", "where", filter.getKey()), plain(filter.getValue()));
    }
    for (String assignment : assignments) {
      options =
          options.set(
              TABLES.stream().anyMatch(table -> assignment.startsWith(table + "."))
                  ? assignment
                  : "observed." + assignment);
    }
    Node all = options.applyToKeys(Node.map(Place.of("init"), Map.of()), TABLES, inputs);
    if (mobility == null && all.has("mobility")) {
      throw Place.of("init")
          .problem(
              "there are options for a table of trips, and no such table",
              "Add --mobility FILE, or leave them out.");
    }
    return new StarterTables(
        placed(all.get("regions"), regions),
        placed(all.get("observed"), observed),
        mobility == null ? all.orEmpty("mobility") : placed(all.get("mobility"), mobility));
  }

  private static Node plain(Node list) {
    return list.items().size() == 1 ? list.items().get(0) : list;
  }

  private static Node placed(Node table, Path file) {
    return Node.map(Place.of(file), table.entries());
  }

  /** A table as YAML in a folder's file, where paths are relative to that folder. */
  static String written(String key, Node table, Path folder, Inputs inputs) {
    return Documents.write(Node.map(table.place(), Map.of(key, relative(table, folder, inputs))));
  }

  private static Node relative(Node table, Path folder, Inputs inputs) {
    Node moved = table;
    for (String key : List.of("file", "lookup", "vintages", "index")) {
      Node value = table.orEmpty(key);
      if (value.isMap()) {
        moved = moved.with(key, relative(value, folder, inputs));
      } else if (!value.isEmpty() && !value.isList()) {
        moved = moved.with(key, Node.scalar(value.place(), pathFrom(folder, inputs.path(value))));
      }
    }
    return moved;
  }

  /** Links are resolved first, since a step up from a linked folder does not lead back. */
  private static String pathFrom(Path folder, Path file) {
    try {
      Path existing = folder.toAbsolutePath().normalize();
      while (!Files.exists(existing)) {
        existing = requireNonNull(existing.getParent());
      }
      Path real =
          existing.toRealPath().resolve(existing.relativize(folder.toAbsolutePath().normalize()));
      Path target = file.toRealPath();
      return (Objects.equals(real.getRoot(), target.getRoot()) ? real.relativize(target) : target)
          .toString()
          .replace(File.separatorChar, '/');
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }
}
