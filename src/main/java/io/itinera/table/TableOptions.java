package io.itinera.table;

import io.itinera.problem.Place;
import java.nio.charset.Charset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * How to understand a table.
 *
 * @param columns our name for a column, to the table's names or positions; several are summed or,
 *     as text, joined
 * @param where a column, to the values whose rows are kept
 * @param except a column, to the values whose rows are left out
 * @param dateFormat a {@link DateTimeFormatter} pattern; null to recognise the form
 * @param weeks how weeks are numbered; null for ISO's, in its spelling only
 * @param months whether the rows are months, so that a date may be without its day
 * @param digits our name for a column of codes, to the digits that each of its parts is padded to
 * @param na what the table writes for a missing value, besides the usual
 * @param decimal the decimal mark; null to tell it from the numbers
 * @param place where the options were written
 * @param warnings hears what was assumed or left out
 */
public record TableOptions(
    Map<String, List<String>> columns,
    Map<String, Set<String>> where,
    Map<String, Set<String>> except,
    @Nullable String dateFormat,
    @Nullable Weeks weeks,
    boolean months,
    Map<String, List<Integer>> digits,
    Set<String> na,
    @Nullable Character decimal,
    Layout layout,
    Place place,
    BiConsumer<Place, String> warnings) {
  /**
   * How a file holds its table. What is null is found out.
   *
   * @param skip lines above the table
   */
  public record Layout(
      @Nullable Charset encoding,
      @Nullable Character separator,
      @Nullable String sheet,
      @Nullable Boolean header,
      int skip) {
    public static final Layout UNKNOWN = new Layout(null, null, null, null, 0);
  }

  /** For a table that needs none of weeks, months, digits and na. */
  public TableOptions(
      Map<String, List<String>> columns,
      Map<String, Set<String>> where,
      Map<String, Set<String>> except,
      @Nullable String dateFormat,
      @Nullable Character decimal,
      Layout layout,
      Place place,
      BiConsumer<Place, String> warnings) {
    this(
        columns,
        where,
        except,
        dateFormat,
        null,
        false,
        Map.of(),
        Set.of(),
        decimal,
        layout,
        place,
        warnings);
  }

  /** For a table that Itinera wrote. */
  public static TableOptions ours(Place place) {
    return new TableOptions(
        Map.of(), Map.of(), Map.of(), null, '.', Layout.UNKNOWN, place, (where, text) -> {});
  }
}
