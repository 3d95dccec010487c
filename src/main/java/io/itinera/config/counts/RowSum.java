package io.itinera.config.counts;

import io.itinera.table.Count;
import io.itinera.table.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The sum of the rows that have one measure, region and date. */
final class RowSum {
  // Decimal sums are exact, so the order of the rows cannot matter.
  private BigDecimal low = BigDecimal.ZERO;
  private double width;
  int rows;
  boolean missing;

  /** Where spans are uneven. */
  @Nullable LocalDate last;

  void add(Count count) {
    low =
        low.add(
            count.low() == (int) count.low()
                ? BigDecimal.valueOf((int) count.low())
                : BigDecimal.valueOf(count.low()));
    width += count.high() - count.low();
  }

  /** Takes the last day from a column of the table's current row, which begins on {@code first}. */
  void endOn(LocalDate first, Table table, int column) {
    LocalDate written = table.date(column);
    if (written.isBefore(first) || (last != null && !written.equals(last))) {
      throw table
          .place(column)
          .problem(
              written.isBefore(first)
                  ? "the row ends before it begins, on " + first
                  : "another row from " + first + " ends on " + last,
              "Correct the dates, or choose rows with 'where'.");
    }
    last = written;
  }

  Count count() {
    return new Count(low.doubleValue(), low.doubleValue() + width);
  }

  boolean isCensored() {
    return width > 0;
  }
}
