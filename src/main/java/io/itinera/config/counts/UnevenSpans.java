package io.itinera.config.counts;

import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Finds the days that each row covers, where rows have no one period. */
final class UnevenSpans {
  private UnevenSpans() {}

  /** Without a column of last days, each reaches to its neighbour. */
  static NavigableMap<LocalDate, RowSum> byFirstDay(
      NavigableMap<LocalDate, RowSum> rows, RowDating dating, TableSource source) {
    Node settings = source.settings();
    NavigableMap<LocalDate, RowSum> spans = new TreeMap<>();
    rows.forEach(
        (date, cell) -> {
          LocalDate before = rows.lowerKey(date);
          LocalDate after = rows.higherKey(date);
          if (cell.last != null) {
            if (after != null && !cell.last.isBefore(after)) {
              throw settings.problem(
                  "the row from " + date + " to " + cell.last + " overlaps that from " + after,
                  "A row includes its last day. Correct the dates, or keep rows that share no day,"
                      + " with 'where'.");
            }
            spans.put(date, cell);
          } else if (dating.isByLastDay() && (before != null || settings.flag("cumulative"))) {
            // The first running total is only where the others start from.
            cell.last = date;
            spans.put(before == null ? date : before.plusDays(1), cell);
          } else if (!dating.isByLastDay() && after != null) {
            cell.last = after.minusDays(1);
            spans.put(date, cell);
          } else {
            source.inputs.warn(
                settings.place(),
                "each series' "
                    + (dating.isByLastDay()
                        ? "first row is left out, since no date says when it began"
                        : "last row is left out, since no date says when it ended")
                    + ". To keep it, add a row with that neighbouring date and no count.");
          }
        });
    return spans;
  }
}
