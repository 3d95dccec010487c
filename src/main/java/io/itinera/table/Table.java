package io.itinera.table;

import io.itinera.problem.BadInputException;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A cursor over the rows of a table, with columns renamed, rows filtered and cells typed. */
public final class Table implements AutoCloseable {
  private static final Set<String> MISSING = Set.of("", "NA", "N/A", "NaN", "null");

  private final Rows rows;
  private final Place headerPlace;
  private final List<String> written;
  private final List<String> names;
  private final Map<Integer, Set<String>> filters = new LinkedHashMap<>();
  private final Dates dates;
  private List<String> row = List.of();
  private boolean filteredOut;
  private boolean kept;

  private Table(Rows rows, TableOptions options) {
    this.rows = rows;
    headerPlace = rows.place();
    written = rows.header().stream().map(String::strip).toList();
    names = new ArrayList<>(written);
    Set<String> seen = new HashSet<>();
    for (String name : written) {
      if (!name.isEmpty() && !seen.add(name)) {
        throw headerPlace.problem("two columns are named '" + name + "'", "Rename or remove one.");
      }
    }
    // A column that already has one of our names gives way to the one chosen for that name.
    names.replaceAll(name -> options.columns().containsKey(name) ? "" : name);
    options.columns().forEach((ours, theirs) -> names.set(writtenColumn(theirs, options), ours));
    options
        .where()
        .forEach(
            (name, values) ->
                filters.put(
                    names.contains(name) ? names.indexOf(name) : writtenColumn(name, options),
                    values));
    dates = new Dates(options.dateFormat(), options.place());
  }

  public static Table of(Rows rows, TableOptions options) {
    try {
      return new Table(rows, options);
    } catch (BadInputException e) {
      rows.close();
      throw e;
    }
  }

  private int writtenColumn(String name, TableOptions options) {
    if (!written.contains(name)) {
      throw options
          .place()
          .problem(
              headerPlace.source() + " has no column '" + name + "'",
              Spelling.suggest(name, written));
    }
    return written.indexOf(name);
  }

  /** The names of the columns after renaming. A column without a name has the empty one. */
  public List<String> columns() {
    return Collections.unmodifiableList(names);
  }

  /** The index of a column, whatever the case of its name, or -1. */
  public int find(String name) {
    int exact = names.indexOf(name);
    return exact >= 0
        ? exact
        : IntStream.range(0, names.size())
            .filter(i -> names.get(i).equalsIgnoreCase(name))
            .findFirst()
            .orElse(-1);
  }

  public int require(String name) {
    int column = find(name);
    if (column < 0) {
      String candidate = Spelling.nearest(name, written).orElse("ITS_NAME");
      throw headerPlace.problem(
          "there is no column '" + name + "' among " + Spelling.list(written),
          "Add it, or say which column it is with columns: {" + name + ": " + candidate + "}.");
    }
    return column;
  }

  /** Moves to the next row that passes the filters. */
  public boolean next() {
    for (List<String> cells = rows.next(); cells != null; cells = rows.next()) {
      row = cells;
      if (passesFilters()) {
        kept = true;
        return true;
      }
      filteredOut = true;
    }
    if (filteredOut && !kept) {
      throw headerPlace.problem(
          "no row passes 'where'", "Write its values exactly as the table has them.");
    }
    return false;
  }

  private boolean passesFilters() {
    for (Map.Entry<Integer, Set<String>> filter : filters.entrySet()) {
      if (!filter.getValue().contains(text(filter.getKey()))) {
        return false;
      }
    }
    return true;
  }

  public String text(int column) {
    return row.get(column).strip();
  }

  /** Whether a numeric cell says that there is no value. Ids never go through this. */
  public boolean isMissing(int column) {
    return MISSING.contains(text(column));
  }

  public double number(int column) {
    double value = Numbers.parse(text(column));
    if (Double.isNaN(value)) {
      throw place(column)
          .problem(
              isMissing(column)
                  ? "the number is missing"
                  : "'" + text(column) + "' is not a number",
              "Write digits with a decimal point and no thousands separator, such as 1234.5.");
    }
    return value;
  }

  public LocalDate date(int column) {
    LocalDate date = dates.parse(text(column));
    if (date == null) {
      throw place(column)
          .problem(
              "'" + text(column) + "' is not a date in the form " + dates.form(),
              "Correct it, or give the table's form, such as dateFormat: dd/MM/yyyy.");
    }
    return date;
  }

  public Place headerPlace() {
    return headerPlace;
  }

  public Place place(int column) {
    return rows.place()
        .withDetail(
            written.get(column).isEmpty()
                ? "column " + (column + 1)
                : "column '" + written.get(column) + "'");
  }

  @Override
  public void close() {
    rows.close();
  }
}
