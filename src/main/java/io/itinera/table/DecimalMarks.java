package io.itinera.table;

import io.itinera.problem.Place;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of a table, and tells each column's decimal mark from its cells. */
final class DecimalMarks {
  /** A survey looks at least this far, so that one serves all the columns of a matrix. */
  private static final int LEAST_SURVEYED = 1000;

  private final char[] marks;
  private final boolean stated;

  /** Shows every row of the table to a test, until that returns false. */
  private final Consumer<Predicate<List<String>>> rows;

  private boolean surveyedAll;

  DecimalMarks(int columns, @Nullable Character decimal, Consumer<Predicate<List<String>>> rows) {
    this.rows = rows;
    marks = new char[columns];
    stated = decimal != null;
    Arrays.fill(marks, decimal == null ? 0 : decimal);
  }

  /** NaN unless the text is a number with no mark, or with a point that has to be decimal. */
  double plain(String text, int column) {
    double plain = Numbers.parse(text);
    int point = marks[column] == '.' || Double.isNaN(plain) ? -1 : text.indexOf('.');
    if (point >= 0 && (marks[column] != 0 || text.length() - point == 4)) {
      return Double.NaN;
    }
    marks[column] = point < 0 ? marks[column] : '.';
    return plain;
  }

  /** NaN if the text is no number. */
  double parse(String text, int column, IntFunction<Place> place) {
    double plain = plain(text, column);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    Numeral numeral = Numeral.of(text);
    if (!numeral.isNumber() || numeral.withPoint() == numeral.withComma()) {
      return numeral.withPoint();
    }
    if (marks[column] == 0) {
      marks[column] =
          numeral.evidence() != 0 ? numeral.evidence() : survey(column, text, place.apply(column));
    }
    if (Double.isNaN(numeral.with(marks[column]))) {
      throw place
          .apply(column)
          .problem(
              "'"
                  + text
                  + "' does not fit the decimal "
                  + (marks[column] == '.' ? "point" : "comma")
                  + (stated ? " that was asked for" : " of the other numbers"),
              "Write all the numbers alike.");
    }
    return numeral.with(marks[column]);
  }

  /** For a cell such as 1.234: the mark of its own column or, failing that, of all the others. */
  private char survey(int column, String text, Place place) {
    if (!surveyedAll) {
      surveyedAll = true;
      long[] count = {0};
      rows.accept(
          cells -> {
            for (int k = 0; k < marks.length; k++) {
              String cell = cells.get(k);
              marks[k] =
                  marks[k] == 0 && (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)
                      ? Numeral.of(cell.strip()).evidence()
                      : marks[k];
            }
            surveyedAll = ++count[0] < LEAST_SURVEYED || marks[column] == 0;
            return surveyedAll;
          });
    }
    String found =
        marks[column] != 0 ? String.valueOf(marks[column]) : new String(marks).replace("\0", "");
    if (found.isEmpty() || found.chars().distinct().count() > 1) {
      Numeral numeral = Numeral.of(text);
      throw place.problem(
          "'"
              + text
              + "' may be "
              + Numbers.format(numeral.withPoint())
              + " or "
              + Numbers.format(numeral.withComma())
              + ", and no other number tells which",
          "Give the table's decimal mark, as decimal: point or decimal: comma.");
    }
    return found.charAt(0);
  }
}
