package io.itinera;

import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import io.itinera.table.TableOptions;
import io.itinera.table.format.FileRows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of one result file, or some of them. It never changes. */
public final class ResultTable {
  private final Place place;
  private final List<String> columns;
  private final List<String[]> rows;

  private ResultTable(Place place, List<String> columns, List<String[]> rows) {
    this.place = place;
    this.columns = columns;
    this.rows = rows;
  }

  static ResultTable read(Path file) {
    try (Table table = FileRows.open(file, TableOptions.ours(Place.of(file))).mayBeEmpty()) {
      int width = table.columns().size();
      List<String[]> rows = new ArrayList<>();
      while (table.next()) {
        rows.add(IntStream.range(0, width).mapToObj(table::text).toArray(String[]::new));
      }
      return new ResultTable(Place.of(file), List.copyOf(table.columns()), rows);
    }
  }

  public List<String> columns() {
    return columns;
  }

  /** The number of rows. */
  public int size() {
    return rows.size();
  }

  /** The rows in which a column has exactly some text. */
  public ResultTable where(String column, String text) {
    int index = index(column);
    return new ResultTable(
        place, columns, rows.stream().filter(row -> row[index].equals(text)).toList());
  }

  public List<String> texts(String column) {
    int index = index(column);
    return rows.stream().map(row -> row[index]).toList();
  }

  /** A missing one is NaN. */
  public double[] numbers(String column) {
    return texts(column).stream().mapToDouble(text -> parse(text, column)).toArray();
  }

  /** The number in the only row. */
  public double number(String column) {
    if (size() != 1) {
      throw place.problem(
          size() + " rows are chosen, and not one", "Choose a single row with where().");
    }
    return numbers(column)[0];
  }

  private double parse(String text, String column) {
    return switch (text) {
      case "", "NA" -> Double.NaN;
      case "Inf" -> Double.POSITIVE_INFINITY;
      case "-Inf" -> Double.NEGATIVE_INFINITY;
      default -> {
        double number = Numbers.parse(text);
        if (Double.isNaN(number)) {
          throw place
              .withDetail("column '" + column + "'")
              .problem("'" + text + "' is not a number", "Read it with texts().");
        }
        yield number;
      }
    };
  }

  private int index(String column) {
    if (!columns.contains(column)) {
      throw place.unknown("column", column, columns);
    }
    return columns.indexOf(column);
  }
}
