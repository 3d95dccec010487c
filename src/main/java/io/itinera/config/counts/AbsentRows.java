package io.itinera.config.counts;

import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fills in the rows that a table leaves out because nothing was reported. */
final class AbsentRows {
  private static final int MOST_DAYS = 100 * 366;

  private final TableSource source;
  private final Node settings;
  private final RowDating dating;
  private final int regions;
  private final Set<LocalDate> otherDates;
  private final @Nullable LocalDate lastKnown;

  /**
   * @param otherDates more dates that the table is known to reach
   * @param lastKnown the last day that is not held out; null if none is
   */
  AbsentRows(
      TableSource source,
      RowDating dating,
      int regions,
      Set<LocalDate> otherDates,
      @Nullable LocalDate lastKnown) {
    this.source = source;
    this.dating = dating;
    this.regions = regions;
    this.otherDates = otherDates;
    this.lastKnown = lastKnown;
    settings = source.settings();
  }

  /** Gives every region every date. A running total stays where it was. */
  void fill(SortedMap<Integer, NavigableMap<LocalDate, RowSum>> byRegion) {
    NavigableSet<LocalDate> dates =
        byRegion.values().stream()
            .flatMap(rows -> rows.keySet().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    if (dates.isEmpty()) {
      return;
    }
    dates.addAll(otherDates);
    // That a later row exists is not known at the end of the fit, so it cannot fill the days
    // before.
    LocalDate known = lastKnown;
    LocalDate lastSeen =
        known == null
            ? null
            : dates.descendingSet().stream()
                .filter(date -> !dating.lastDay(date).isAfter(known))
                .findFirst()
                .orElse(null);
    if (ChronoUnit.DAYS.between(dates.first(), dates.last()) > MOST_DAYS) {
      throw settings.problem(
          "the dates run from " + dates.first() + " to " + dates.last(), "Correct the stray one.");
    }
    IntStream.range(0, byRegion.containsKey(DatedTable.NO_REGION) ? 0 : regions)
        .forEach(region -> byRegion.putIfAbsent(region, new TreeMap<>()));
    boolean cumulative = settings.flag("cumulative");
    for (NavigableMap<LocalDate, RowSum> rows : byRegion.values()) {
      RowSum filler = new RowSum();
      for (LocalDate date = dates.first();
          !date.isAfter(dates.last());
          date = dating.cadence().next(date)) {
        RowSum cell = rows.get(date);
        if (known != null
            && lastSeen != null
            && date.isAfter(lastSeen)
            && !dating.lastDay(date).isAfter(known)) {
          source.inputs.noteFitRevised();
          source.inputs.warn(
              settings.place(),
              "the days from "
                  + dating.cadence().next(lastSeen)
                  + " to the end of the fit are left missing, since only a held-out row shows that"
                  + " the table covers them.");
        } else if (cell == null || cell.missing) {
          rows.put(date, filler);
        } else if (cumulative) {
          filler = cell;
        }
      }
    }
  }
}
