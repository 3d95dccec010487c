package io.itinera.config.counts;

import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Regions;
import io.itinera.table.Table;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Goes through the rows of a dated table, or of a folder of them, as often as is needed. */
final class DatedRows {
  /** Hears each row that has a date and a known region. */
  interface RowReader {
    void read(LocalDate date, int region);
  }

  private final TableSource source;
  private final @Nullable Collection<String> wanted;
  private final boolean counts;
  private final Predicate<String> ages;
  private final RowDating dating;
  private final NavigableSet<LocalDate> otherDates = new TreeSet<>();

  DatedRows(
      TableSource source,
      @Nullable Collection<String> wanted,
      boolean counts,
      Predicate<String> ages,
      RowDating dating) {
    this.source = source;
    this.wanted = wanted;
    this.counts = counts;
    this.ages = ages;
    this.dating = dating;
  }

  /** The dates of the rows that were passed over as those of other ages. */
  NavigableSet<LocalDate> otherDates() {
    return otherDates;
  }

  /** Goes through every file, and returns the number of rows without a date. */
  long pass(RegionMatcher ids, BiFunction<Table, DatedColumns, RowReader> readers) {
    if (!source.isFolder()) {
      return pass(source.open(), source.dateInName(), ids, readers);
    }
    return source.datedFiles().entrySet().stream()
        .mapToLong(
            file -> pass(source.open(file.getValue()), Optional.of(file.getKey()), ids, readers))
        .sum();
  }

  private long pass(
      Table opened,
      Optional<LocalDate> fileDate,
      RegionMatcher ids,
      BiFunction<Table, DatedColumns, RowReader> readers) {
    long skipped = 0;
    try (Table table = opened) {
      DatedColumns columns =
          new DatedColumns(source, table, ids, wanted, counts, fileDate.isPresent());
      RowReader reader = readers.apply(table, columns);
      while (!columns.measures.isEmpty() && table.next()) {
        if (columns.date >= 0 && table.isMissing(columns.date)) {
          skipped++;
          continue;
        }
        LocalDate day =
            columns.date >= 0 ? table.date(columns.date) : fileDate.orElse(LocalDate.EPOCH);
        if (columns.age >= 0 && !ages.test(table.text(columns.age))) {
          otherDates.addAll(columns.dates.isEmpty() ? List.of(day) : columns.dates.values());
          continue;
        }
        int region =
            columns.region < 0 || table.text(columns.region).equals(Regions.ALL)
                ? DatedTable.NO_REGION
                : ids.match(table, columns.region);
        if (region != RegionMatcher.UNKNOWN) {
          reader.read(day, region);
        }
      }
      dating.note(table, columns.date);
    }
    return skipped;
  }
}
