package io.itinera.table;

import io.itinera.problem.Place;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of a table as text, one row at a time. */
public interface Rows extends AutoCloseable {
  List<String> header();

  /** The next row, as wide as the header, or null after the last. */
  @Nullable List<String> next();

  /** Where the latest row stands; before the first row, the header. */
  Place place();

  /** Day 0 of a spreadsheet's serial dates. */
  default LocalDate epoch() {
    return Dates.SERIAL_EPOCH;
  }

  @Override
  default void close() {}
}
