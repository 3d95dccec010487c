package io.itinera.table;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of a table as text, one row at a time. */
public interface Rows extends AutoCloseable {
  /** Unicode keeps these two for internal use. This begins a cell that repeats a merged one. */
  String MERGED = "\ufdd0";

  /** Stands for a formula without a value, which matters only if its cell is read. */
  String UNCALCULATED = "\ufdd1";

  /** Day 0 of most spreadsheets' serial dates. */
  LocalDate SERIAL_EPOCH = LocalDate.of(1899, 12, 30);

  static BadInputException uncalculated(Place place) {
    return place.problem(
        "a formula was saved without its value",
        "Open the workbook in a spreadsheet and save it, so that its formulas are worked out.");
  }

  List<String> header();

  /** The next row, as wide as the header, or null after the last. */
  @Nullable List<String> next();

  /** Where the latest row stands; before the first row, the header. */
  Place place();

  /** Day 0 of a spreadsheet's serial dates. */
  default LocalDate epoch() {
    return SERIAL_EPOCH;
  }

  @Override
  default void close() {}
}
