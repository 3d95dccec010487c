package io.itinera.table;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table's columns: the file's own, and after them those that 'columns' renames or combines. */
final class Columns {
  private final TableOptions options;
  private final Place headerPlace;
  private final List<String> written;
  private final List<String> names;

  /** For each column after the written ones, those that it is made of. */
  private final List<int[]> combined = new ArrayList<>();

  private final Map<Integer, List<Integer>> digits = new HashMap<>();

  Columns(Rows rows, TableOptions options) {
    this.options = options;
    headerPlace = rows.place();
    written = rows.header().stream().map(Table::clean).toList();
    names = new ArrayList<>(written);
    // Names may repeat where columns are chosen by position.
    if (options.columns().values().stream()
        .flatMap(List::stream)
        .allMatch(name -> Table.position(name, written.size()) < 0)) {
      requireDistinctNames();
    }
    // A column that already has one of our names gives way to the one chosen for that name.
    Set<String> ours =
        options.columns().keySet().stream().map(Table::fold).collect(Collectors.toSet());
    names.replaceAll(name -> ours.contains(Table.fold(name)) ? "" : name);
    options
        .columns()
        .forEach(
            (name, theirs) -> {
              int[] parts = theirs.stream().mapToInt(this::writtenColumn).toArray();
              Arrays.stream(parts).forEach(part -> names.set(part, ""));
              combined.add(parts);
              names.add(name);
            });
    options.digits().forEach(this::pad);
  }

  private void pad(String name, List<Integer> widths) {
    int column = anyColumn(name);
    if (parts(column).length != widths.size()) {
      throw options
          .place()
          .problem(
              "'digits' has "
                  + widths.size()
                  + " numbers for '"
                  + name
                  + "', which is made of "
                  + parts(column).length
                  + " columns",
              "Give one for each, as in columns: {region: [state, county]}, digits: {region: [2,"
                  + " 3]}.");
    }
    digits.put(column, widths);
  }

  void requireDistinctNames() {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!name.isEmpty() && !seen.add(name)) {
        throw namedTwice(name);
      }
    }
  }

  private BadInputException namedTwice(String name) {
    return headerPlace.problem(
        "two columns are named '" + name + "'",
        "Rename or remove one, or choose columns by position. If this line is not a header, say"
            + " header: false.");
  }

  private int writtenColumn(String name) {
    int column = indexOf(name, written);
    column = column >= 0 ? column : Table.position(name, written.size());
    if (column < 0) {
      throw options
          .place()
          .problem(
              headerPlace.source() + " has no column '" + name + "'",
              Spelling.suggest(name, written));
    }
    return column;
  }

  int anyColumn(String name) {
    return find(name) >= 0 ? find(name) : writtenColumn(name);
  }

  private int indexOf(String name, List<String> among) {
    int exact = among.indexOf(Table.clean(name));
    if (!name.isEmpty() && exact != among.lastIndexOf(Table.clean(name))) {
      throw namedTwice(name);
    }
    int[] alike =
        exact >= 0
            ? new int[] {exact}
            : IntStream.range(0, among.size())
                .filter(i -> among.get(i).equalsIgnoreCase(name))
                .toArray();
    if (alike.length > 1) {
      throw headerPlace.problem(
          "both '"
              + among.get(alike[0])
              + "' and '"
              + among.get(alike[1])
              + "' could be '"
              + name
              + "'",
          "Say which, with 'columns'.");
    }
    return alike.length == 0 ? -1 : alike[0];
  }

  List<String> names() {
    return Collections.unmodifiableList(names);
  }

  int[] parts(int column) {
    return column < written.size()
        ? new int[] {column}
        : combined.get(column - written.size()).clone();
  }

  List<String> written() {
    return written;
  }

  String label(int column) {
    return Arrays.stream(parts(column))
        .mapToObj(
            part ->
                written.get(part).isEmpty() || Collections.frequency(written, written.get(part)) > 1
                    ? Integer.toString(part + 1)
                    : written.get(part))
        .collect(Collectors.joining(", "));
  }

  int find(String name) {
    return indexOf(name, names);
  }

  int require(String name) {
    int column = find(name);
    if (column < 0) {
      boolean headless =
          !"1".equals(written.get(0))
              && written.stream().anyMatch(cell -> Numeral.of(cell).isNumber());
      throw headerPlace.problem(
          "there is no column '" + name + "' among " + Spelling.list(written),
          "Add it, or say which column it is with columns: {"
              + name
              + ": "
              + Spelling.nearest(name, written).orElse("ITS_NAME")
              + "}."
              + (headless
                  ? " If the file has no header, say header: false, and number its columns from 1."
                  : ""));
    }
    return column;
  }

  /** A column's text in a row of the file. */
  String text(List<String> cells, int column) {
    List<Integer> widths = digits.isEmpty() ? null : digits.get(column);
    if (widths != null) {
      int[] parts = parts(column);
      return IntStream.range(0, parts.length)
          .mapToObj(k -> padded(Table.clean(cells.get(parts[k])), widths.get(k)))
          .collect(Collectors.joining());
    }
    if (column < written.size()) {
      return Table.clean(cells.get(column));
    }
    int[] parts = combined.get(column - written.size());
    return parts.length == 1
        ? Table.clean(cells.get(parts[0]))
        : Arrays.stream(parts)
            .mapToObj(part -> Table.clean(cells.get(part)))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
  }

  private static String padded(String code, int width) {
    String bare = code.replaceFirst("^0+(?=\\d)", "");
    return bare.matches("\\d+") ? "0".repeat(Math.max(0, width - bare.length())) + bare : code;
  }

  /** Whether a column is one of the file's own. */
  boolean isWritten(int column) {
    return column < written.size();
  }

  /** The parts of a column that is not the file's own. Callers must not change the array. */
  int[] combined(int column) {
    return combined.get(column - written.size());
  }

  Place place() {
    return headerPlace;
  }
}
