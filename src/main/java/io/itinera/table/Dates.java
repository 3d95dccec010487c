package io.itinera.table;

import io.itinera.problem.Place;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one column. */
final class Dates {
  private final String form;
  private final DateTimeFormatter formatter;
  // Long tables repeat a few hundred dates millions of times.
  private final Map<String, LocalDate> seen = new HashMap<>();

  Dates(@Nullable String pattern, Place place) {
    form = pattern == null ? "yyyy-MM-dd" : pattern;
    try {
      // Strict, so that 31 February is refused and not moved; 'y' then needs an era.
      formatter =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(form)
              .parseDefaulting(ChronoField.ERA, 1)
              .toFormatter(Locale.ENGLISH)
              .withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw place.problem(
          "'" + form + "' is not a date format", "Use d, M and y, as in dd/MM/yyyy.");
    }
  }

  String form() {
    return form;
  }

  @Nullable LocalDate parse(String text) {
    try {
      return seen.computeIfAbsent(text, key -> LocalDate.parse(key, formatter));
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
