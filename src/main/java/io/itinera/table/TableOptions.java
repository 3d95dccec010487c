package io.itinera.table;

import io.itinera.problem.Place;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to understand a table.
 *
 * @param columns our name for a column, to the table's
 * @param where a column, to the values whose rows are kept
 * @param dateFormat a {@link DateTimeFormatter} pattern; null for ISO dates
 * @param place where the options were written
 */
public record TableOptions(
    Map<String, String> columns,
    Map<String, Set<String>> where,
    @Nullable String dateFormat,
    Place place) {
  public static TableOptions none(Place place) {
    return new TableOptions(Map.of(), Map.of(), null, place);
  }
}
