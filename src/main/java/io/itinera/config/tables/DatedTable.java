package io.itinera.config.tables;

import static java.util.Objects.requireNonNull;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Count;
import io.itinera.table.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table of values by date and optionally region, as covariates and observations both are. */
public final class DatedTable {
  /** The region of a table that has no region column, or of its rows for {@code all}. */
  public static final int NO_REGION = -1;

  public static final List<String> KEYS =
      List.of("cumulative", "measure", "dayColumns", "missing", "censored");

  private static final int MOST_DAYS = 100 * 366;

  /** The rows that have one key. */
  private static final class Cell {
    // Decimal sums are exact, so the order of the rows cannot matter.
    BigDecimal low = BigDecimal.ZERO;
    double width;
    int rows;
    boolean missing;

    Count count() {
      return new Count(low.doubleValue(), low.doubleValue() + width);
    }
  }

  private final TableSource source;
  private final Node settings;
  private final Regions regions;
  private final RegionMatcher matcher;
  private final boolean counts;
  private final boolean zeroIfMissing;
  private final Set<String> offered = new LinkedHashSet<>();
  private final Map<String, SortedMap<Integer, NavigableMap<LocalDate, Cell>>> cells =
      new LinkedHashMap<>();
  private boolean weekly;
  private long undated;

  /**
   * Rows with one key are summed or, if they are not counts, refused.
   *
   * @param wanted the columns to read, whatever their case; null for all that hold numbers
   */
  public DatedTable(
      TableSource source, Regions regions, @Nullable Collection<String> wanted, boolean counts) {
    this.source = source;
    this.regions = regions;
    this.counts = counts;
    settings = source.settings();
    matcher = new RegionMatcher(regions, settings, source.inputs);
    zeroIfMissing = source.rule("missing", "keep", "zero").equals("zero");
    if (source.isFolder()) {
      source
          .datedFiles()
          .forEach((date, file) -> read(source.open(file), Optional.of(date), wanted));
    } else {
      read(source.open(), source.dateInName(), wanted);
    }
    matcher.finish();
    if (zeroIfMissing) {
      cells.values().forEach(this::fill);
    }
    review();
  }

  private void read(
      Table opened, Optional<LocalDate> fileDate, @Nullable Collection<String> wanted) {
    try (Table table = opened) {
      int date = table.find("date");
      int region = table.find("region");
      Map<Integer, LocalDate> dated = date >= 0 ? Map.of() : datedColumns(table);
      if (date < 0 && dated.isEmpty() && fileDate.isEmpty()) {
        table.require("date");
      }
      Map<Integer, Integer> byRegion =
          region < 0 && dated.isEmpty() && settings.has("measure")
              ? regionColumns(table, date)
              : Map.of();
      Map<Integer, String> columns =
          dated.isEmpty() && byRegion.isEmpty()
              ? namedColumns(table, wanted, date, region)
              : wideColumns(dated.isEmpty() ? byRegion.keySet() : dated.keySet(), wanted);
      columns.values().forEach(name -> cells.putIfAbsent(name, new TreeMap<>()));
      if (counts) {
        table.watchingForDuplicates();
      }
      while (!columns.isEmpty() && table.next()) {
        if (date >= 0 && table.isMissing(date)) {
          undated++;
          continue;
        }
        LocalDate day = date >= 0 ? table.date(date) : fileDate.orElse(LocalDate.EPOCH);
        int index =
            region < 0 || table.text(region).equals(Regions.ALL)
                ? NO_REGION
                : matcher.match(table, region);
        columns.forEach(
            (column, name) ->
                add(
                    name,
                    byRegion.getOrDefault(column, index),
                    dated.getOrDefault(column, day),
                    table,
                    column));
      }
      weekly |= table.hasWeeks();
    }
  }

  private Map<Integer, LocalDate> datedColumns(Table table) {
    if (!settings.has("dayColumns")) {
      return table.datedColumns();
    }
    Node days = settings.get("dayColumns").allow("prefix", "first", "last");
    Pattern numbered =
        Pattern.compile(
            Pattern.quote(days.get("prefix").text()) + "(\\d{1,5})", Pattern.CASE_INSENSITIVE);
    Map<Integer, LocalDate> dated = new TreeMap<>();
    for (int column = 0; column < table.columns().size(); column++) {
      Matcher name = numbered.matcher(table.columns().get(column));
      if (name.matches()) {
        dated.put(column, days.get("first").date().plusDays(Integer.parseInt(name.group(1)) - 1));
      }
    }
    days.find("last").ifPresent(last -> dated.values().removeIf(last.date()::isBefore));
    if (dated.isEmpty()) {
      throw days.problem(
          "no column is named like " + days.get("prefix").text() + "1",
          "Give the text that comes before each day's number.");
    }
    return dated;
  }

  private Map<Integer, Integer> regionColumns(Table table, int date) {
    return IntStream.range(0, table.columns().size())
        .filter(column -> column != date && !table.columns().get(column).isEmpty())
        .boxed()
        .collect(
            Collectors.toMap(
                column -> column,
                column -> matcher.match(table.columns().get(column), table.headerPlace()),
                (one, other) -> one,
                TreeMap::new));
  }

  private Map<Integer, String> wideColumns(
      Set<Integer> columns, @Nullable Collection<String> wanted) {
    if (!settings.has("measure") && wanted != null && wanted.size() != 1) {
      throw settings.problem(
          "the table has a column for each date, and does not say what it counts",
          "Name that, as in measure: cases.");
    }
    String name =
        settings
            .find("measure")
            .map(Node::text)
            .orElse(wanted != null ? wanted.iterator().next() : counts ? "cases" : "value");
    if (!settings.has("measure") && wanted == null) {
      source.inputs.warn(
          settings.place(),
          "the table has a column for each date, and its values are called '"
              + name
              + "'; 'measure' names them.");
    }
    offered.add(name);
    return columns.stream()
        .filter(column -> wanted == null || wanted.contains(name))
        .collect(
            Collectors.toMap(column -> column, column -> name, (one, other) -> one, TreeMap::new));
  }

  private Map<Integer, String> namedColumns(
      Table table, @Nullable Collection<String> wanted, int date, int region) {
    List<String> names = table.columns();
    Map<Integer, String> columns = new TreeMap<>();
    IntStream.range(0, names.size())
        .filter(column -> column != date && column != region && !names.get(column).isEmpty())
        .forEach(column -> columns.put(column, names.get(column)));
    if (wanted == null) {
      offered.addAll(columns.values());
      columns
          .keySet()
          .retainAll(table.numericColumns().stream().boxed().collect(Collectors.toSet()));
      return columns;
    }
    for (String name : wanted) {
      // A column of another case is taken only if it is not wanted as it is.
      columns.computeIfPresent(
          table.find(name), (column, written) -> wanted.contains(written) ? written : name);
    }
    offered.addAll(columns.values());
    columns.values().retainAll(wanted);
    return columns;
  }

  private void add(String name, int region, LocalDate date, Table table, int column) {
    if (region == RegionMatcher.UNKNOWN) {
      return;
    }
    Cell cell =
        cells(name)
            .computeIfAbsent(region, key -> new TreeMap<>())
            .computeIfAbsent(date, key -> new Cell());
    if (++cell.rows > 1 && !counts) {
      throw table
          .place(column)
          .problem(
              "there is a second value for " + date,
              "Keep one row for each date and region, or choose rows with 'where'.");
    }
    if (table.isMissing(column)) {
      // A sum with a missing part is missing. So is a running total, until it is filled.
      cell.missing |= !zeroIfMissing || settings.flag("cumulative");
    } else {
      Count count = source.count(table, column);
      cell.low =
          cell.low.add(
              count.low() == (int) count.low()
                  ? BigDecimal.valueOf((int) count.low())
                  : BigDecimal.valueOf(count.low()));
      cell.width += count.high() - count.low();
    }
  }

  /** Gives every region every date. A running total stays where it was. */
  private void fill(SortedMap<Integer, NavigableMap<LocalDate, Cell>> byRegion) {
    NavigableSet<LocalDate> dates =
        byRegion.values().stream()
            .flatMap(rows -> rows.keySet().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    if (dates.isEmpty()) {
      return;
    }
    if (ChronoUnit.DAYS.between(dates.first(), dates.last()) > MOST_DAYS) {
      throw settings.problem(
          "the dates run from " + dates.first() + " to " + dates.last(), "Correct the stray one.");
    }
    IntStream.range(0, byRegion.containsKey(NO_REGION) ? 0 : regions.size())
        .forEach(region -> byRegion.putIfAbsent(region, new TreeMap<>()));
    boolean cumulative = settings.flag("cumulative");
    for (NavigableMap<LocalDate, Cell> rows : byRegion.values()) {
      Cell filler = new Cell();
      for (LocalDate date = dates.first();
          !date.isAfter(dates.last());
          date = date.plusDays(rowDays())) {
        Cell cell = rows.get(date);
        if (cell == null || cell.missing) {
          rows.put(date, filler);
        } else if (cumulative) {
          filler = cell;
        }
      }
    }
  }

  private void review() {
    Inputs inputs = source.inputs;
    if (undated > 0) {
      inputs.warn(place(), Spelling.are(undated, "row") + " without a date, and left out.");
    }
    List<NavigableMap<LocalDate, Cell>> all =
        cells.values().stream().flatMap(byRegion -> byRegion.values().stream()).toList();
    long censored =
        all.stream().flatMap(rows -> rows.values().stream()).filter(cell -> cell.width > 0).count();
    if (censored > 0 && !settings.has("censored")) {
      inputs.warn(
          place(),
          Spelling.are(censored, "count")
              + " censored, like <5. A fit takes them as missing, which leaves it only the larger"
              + " counts; censored: low, middle or high gives them a value.");
    }
    long uneven =
        all.stream()
            .filter(
                rows ->
                    rows.values().stream()
                            .mapToInt(cell -> cell.rows)
                            .filter(count -> count > 0)
                            .distinct()
                            .count()
                        > 1)
            .count();
    if (uneven > 0 && settings.flag("cumulative")) {
      inputs.warn(
          place(),
          uneven
              + " running totals are sums of more rows on some dates than on others, so a part's"
              + " whole total counts as new when it appears.");
    }
  }

  public Place place() {
    return settings.place();
  }

  /** The days that a row covers. */
  public int rowDays() {
    return settings.has("period") ? Observations.days(settings.get("period")) : weekly ? 7 : 1;
  }

  /** Every column of values, wanted or not. */
  public List<String> offered() {
    return List.copyOf(offered);
  }

  public Set<String> columns() {
    return cells.keySet();
  }

  private SortedMap<Integer, NavigableMap<LocalDate, Cell>> cells(String column) {
    return requireNonNull(cells.get(column));
  }

  /** A column's values by region and date, without the missing. No region is without any. */
  public SortedMap<Integer, NavigableMap<LocalDate, Double>> series(String column) {
    SortedMap<Integer, NavigableMap<LocalDate, Double>> series = new TreeMap<>();
    cells(column)
        .forEach(
            (region, rows) ->
                rows.forEach(
                    (date, cell) -> {
                      double value = cell.missing ? Double.NaN : source.uncensored(cell.count());
                      if (!Double.isNaN(value)) {
                        series.computeIfAbsent(region, key -> new TreeMap<>()).put(date, value);
                      }
                    }));
    return series;
  }

  /** The dates that have a row, by region, with the text of any count that is left censored. */
  SortedMap<Integer, Map<LocalDate, String>> written(String column) {
    SortedMap<Integer, Map<LocalDate, String>> written = new TreeMap<>();
    cells(column)
        .forEach(
            (region, rows) ->
                rows.forEach(
                    (date, cell) ->
                        written
                            .computeIfAbsent(region, key -> new TreeMap<>())
                            .put(
                                date,
                                cell.width > 0 && !cell.missing && !settings.has("censored")
                                    ? cell.count().toString()
                                    : "")));
    return written;
  }

  /** Turns running totals into changes. A row needs the one a period before it. */
  public static NavigableMap<LocalDate, Double> changes(
      NavigableMap<LocalDate, Double> totals, int period) {
    NavigableMap<LocalDate, Double> changes = new TreeMap<>();
    totals.forEach(
        (date, total) -> {
          Double before = totals.get(date.minusDays(period));
          if (before != null) {
            changes.put(date, total - before);
          }
        });
    return changes;
  }
}
