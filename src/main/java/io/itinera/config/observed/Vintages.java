package io.itinera.config.observed;

import static java.util.Objects.requireNonNull;

import io.itinera.config.counts.DatedTable;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Regions;
import io.itinera.table.Table;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Counts as they stood when a forecast was made, before later revisions. The table of {@code
 * vintages} is laid out as the observed one, with a column {@code origin} for the day of
 * publication, and needs only the rows that differ.
 */
public final class Vintages {
  public static final String NOT_USED = "the vintages are used only with fit.to, or by backtest.";
  public static final String NO_EDITION =
      "there is no edition within a week after the last fitted day, so the counts are the revised"
          + " ones.";

  private static final String ORIGIN = "origin";

  /** An edition this many days after the fit's last would know of the next week. */
  private static final int TOO_LATE = 7;

  private record Editions(NavigableMap<LocalDate, String> byDate) {}

  private final @Nullable LocalDate last;
  private @Nullable DatedTable rows;
  private boolean published;

  /**
   * Takes the first edition that covers {@code last}, the date of {@code fit.to}; none if that is
   * null.
   */
  Vintages(
      Node observed,
      Regions regions,
      Collection<String> columns,
      Predicate<String> ages,
      @Nullable LocalDate last,
      Inputs inputs) {
    this.last = last;
    if (!observed.has("vintages")) {
      return;
    }
    Node file = observed.get("vintages");
    Node settings = observed.without("rows").without("missing").with("file", file);
    String[] keys = settings.entries().keySet().toArray(String[]::new);

    Function<Node, NavigableMap<LocalDate, String>> read =
        table ->
            inputs
                .cached(
                    Editions.class,
                    List.of(table),
                    () -> editions(new TableSource(table, inputs, keys)))
                .byDate();
    NavigableMap<LocalDate, String> editions =
        read.apply(settings.without("where").without("except"));
    if (last == null) {
      inputs.warn(file.place(), NOT_USED);
      return;
    }
    Map.Entry<LocalDate, String> edition = editions.ceilingEntry(last);
    if (edition == null || !edition.getKey().isBefore(last.plusDays(TOO_LATE))) {
      inputs.warn(file.place(), NO_EDITION);
      return;
    }
    published = true;
    if (!read.apply(settings).containsKey(edition.getKey())) {
      // The edition differs only in rows that are not wanted.
      return;
    }
    rows =
        new DatedTable(
            new TableSource(
                settings.with(
                    "where",
                    settings
                        .orEmpty("where")
                        .with(ORIGIN, Node.scalar(file.place(), edition.getValue()))),
                inputs.fork(),
                keys),
            regions,
            List.copyOf(columns),
            true,
            ages,
            null);
  }

  /** Whether the counts up to the last fitted day are those of an edition. */
  boolean hasEdition() {
    return published;
  }

  private static Editions editions(TableSource source) {
    NavigableMap<LocalDate, String> editions = new TreeMap<>();
    try (Table table = source.open().mayBeEmpty()) {
      int origin = table.require(ORIGIN);
      while (table.next()) {
        editions.put(table.date(origin), table.text(origin));
      }
    }
    return new Editions(editions);
  }

  /** A column's rows by region, with the edition's in place of those up to the last fitted day. */
  SortedMap<Integer, NavigableMap<LocalDate, Double>> applyTo(
      String column, SortedMap<Integer, NavigableMap<LocalDate, Double>> revised) {
    if (rows == null || !rows.columns().contains(column)) {
      return revised;
    }
    SortedMap<Integer, NavigableMap<LocalDate, Double>> known = new TreeMap<>();
    revised.forEach((region, values) -> known.put(region, new TreeMap<>(values)));
    rows.series(column)
        .forEach(
            (region, values) ->
                known
                    .computeIfAbsent(region, key -> new TreeMap<>())
                    .putAll(values.headMap(requireNonNull(last), true)));
    return known;
  }
}
