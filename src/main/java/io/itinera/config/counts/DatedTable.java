package io.itinera.config.counts;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.observation.Cadence;
import io.itinera.config.document.Node;
import io.itinera.config.tables.AgeLabels;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.Summands;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import io.itinera.table.Count;
import io.itinera.table.Table;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of values by date and optionally region, as covariates and observations both are. */
public final class DatedTable {
  /** The region of a table that has no region column, or of its rows for {@code all}. */
  public static final int NO_REGION = -1;

  /** The column of a row's last day, where spans are uneven. */
  public static final String LAST_DATE = "lastDate";

  public static final List<String> KEYS =
      List.of(
          "cumulative",
          "measure",
          "dayColumns",
          "missing",
          "censored",
          "lineList",
          RowDating.KEY,
          Summands.KEY);

  /** The days that a row covers, with both ends. */
  public record Span(LocalDate first, LocalDate last) {}

  private final TableSource source;
  private final Node settings;
  private final Regions regions;
  private final RegionMatcher matcher;
  private final boolean counts;
  private final boolean zeroIfMissing;
  private final Set<String> offered = new LinkedHashSet<>();
  private final Map<String, SortedMap<Integer, NavigableMap<LocalDate, RowSum>>> cells =
      new LinkedHashMap<>();
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final RowDating dating;
  private final boolean lineList;

  /** The dates and regions, as {@link Summands#key}s, that have several rows. */
  private final Set<Long> summed = new HashSet<>();

  /** The dates of the rows for other ages, which show how far the table reaches. */
  private NavigableSet<LocalDate> otherDates;

  /**
   * Rows with one key are summed or, if they are not counts, refused.
   *
   * @param wanted the columns to read, whatever their case; null for all that hold numbers
   */
  public DatedTable(
      TableSource source, Regions regions, @Nullable Collection<String> wanted, boolean counts) {
    this(source, regions, wanted, counts, age -> true, null);
  }

  /**
   * @param ages chooses rows by their text in the column of ages, in a table that is by age
   * @param lastKnown the last day that is not held out; null if none is
   */
  public DatedTable(
      TableSource source,
      Regions regions,
      @Nullable Collection<String> wanted,
      boolean counts,
      Predicate<String> ages,
      @Nullable LocalDate lastKnown) {

    this.source = source;
    this.regions = regions;
    this.counts = counts;
    settings = source.settings();
    matcher = new RegionMatcher(regions, settings, source.inputs);
    dating = new RowDating(source);
    lineList = settings.flag("lineList");
    if (lineList && settings.flag("cumulative")) {
      throw settings
          .get("cumulative")
          .problem("a line list has no running totals", "Remove 'cumulative'.");
    } else if (settings.has(Summands.KEY) && (lineList || !counts)) {
      throw settings
          .get(Summands.KEY)
          .problem("this table's numbers are not summed", "Remove 'sumOver'.");
    }
    // In a line list, a day without a row had no case.
    zeroIfMissing =
        settings.has("missing") ? source.rule("missing", "keep", "zero").equals("zero") : lineList;
    if (dating.isUneven() && (lineList || zeroIfMissing)) {
      throw settings
          .get(lineList ? "lineList" : "missing")
          .problem(
              "with uneven spans, the days of an absent row are not known",
              lineList
                  ? "Remove 'period' and any column lastDate. 'aggregate' sums a line list's days."
                  : "Remove 'missing', and write the zeros in the table.");
    } else if (settings.orEmpty("columns").has(LAST_DATE) && !dating.isUneven()) {
      throw settings
          .get("period")
          .problem("the column lastDate gives each row's period already", "Remove one of them.");
    }
    DatedRows rows = new DatedRows(source, wanted, counts, ages, dating);
    long undated = rows.pass(matcher, this::values);
    otherDates = rows.otherDates();
    matcher.finish();
    if (counts && !zeroIfMissing) {
      matcher.warnOfAbsentParts();
    }
    if (!summed.isEmpty() || settings.has(Summands.KEY)) {
      reviewSums(rows);
    }
    date();
    if (zeroIfMissing) {
      cells
          .values()
          .forEach(new AbsentRows(source, dating, regions.size(), otherDates, lastKnown)::fill);
    }
    DatedReview review = new DatedReview(source, dating);
    List<Collection<RowSum>> all =
        cells.values().stream()
            .flatMap(byRegion -> byRegion.values().stream())
            .map(Map::values)
            .toList();
    review.warnOfUndated(undated);
    review.warnOfCensored(all);
    if (counts && !lineList) {
      labels.forEach((name, label) -> review.hint(label, series(name).values()));
    }
    review.warnOfUnevenSums(all);
  }

  private DatedRows.RowReader values(Table table, DatedColumns columns) {
    offered.addAll(columns.offered);
    if (dating.isUneven() && (columns.lastDate >= 0) == settings.has(RowDating.KEY)) {
      throw columns.lastDate >= 0
          ? settings
              .get(RowDating.KEY)
              .problem("each row has both its first and its last day", "Remove 'dated'.")
          : settings.problem(
              "the spans are uneven, and a row's date may begin its span or end it",
              "Say dated: first or dated: last, or name a column of last days with columns:"
                  + " {lastDate: ITS_NAME}.");
    }
    columns.measures.forEach(
        (column, name) -> {
          cells.putIfAbsent(name, new TreeMap<>());
          labels.putIfAbsent(name, lineList || columns.isWide() ? name : table.label(column));
        });
    // Two cases may be alike in everything but an id.
    if (lineList ? table.header().stream().anyMatch(CountHints::isId) : counts) {
      table.watchingForDuplicates();
    }
    return (day, region) ->
        columns.measures.forEach(
            (column, name) -> {
              int rows =
                  add(
                      name,
                      columns.regions.getOrDefault(column, region),
                      columns.dates.getOrDefault(column, day),
                      table,
                      column,
                      columns.lastDate);
              if (rows == 2 && !lineList) {
                summed.add(Summands.key(day.toEpochDay(), region));
              }
            });
  }

  private void reviewSums(DatedRows rows) {
    SumReview review = new SumReview(source, regions, rows);
    List<String> apart = review.partColumns(summed);
    if (!apart.isEmpty() && !zeroIfMissing) {
      review
          .incomplete(apart)
          .forEach(
              (region, dates) ->
                  cells.values().stream()
                      .flatMap(byRegion -> Stream.ofNullable(byRegion.get(region)))
                      .flatMap(
                          series ->
                              dates.stream().flatMap(date -> Stream.ofNullable(series.get(date))))
                      .forEach(cell -> cell.missing = true));
    }
  }

  /** From here on, a row's key is its first day. */
  private void date() {
    NavigableSet<LocalDate> dates =
        cells.values().stream()
            .flatMap(byRegion -> byRegion.values().stream())
            .flatMap(rows -> rows.keySet().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    if (counts && !lineList) {
      dating.reviewSpacing(dates);
    }
    dating.checkSteps(dates);
    otherDates =
        dating
            .byFirstDay(
                new TreeMap<>(
                    otherDates.stream().collect(Collectors.toMap(date -> date, date -> date))))
            .navigableKeySet();
    cells
        .values()
        .forEach(
            byRegion ->
                byRegion.replaceAll(
                    (region, rows) ->
                        dating.isUneven()
                            ? UnevenSpans.byFirstDay(rows, dating, source)
                            : dating.byFirstDay(rows)));
    dating.reviewWeeks(dates);
  }

  /** Returns how many rows the key now has. */
  private int add(String name, int region, LocalDate date, Table table, int column, int lastDate) {
    if (region == RegionMatcher.UNKNOWN) {
      return 0;
    }
    RowSum cell =
        cells(name)
            .computeIfAbsent(region, key -> new TreeMap<>())
            .computeIfAbsent(date, key -> new RowSum());
    cell.rows++;
    if (lastDate >= 0) {
      cell.endOn(date, table, lastDate);
    }
    if (lineList) {
      cell.add(new Count(1, 1));
      return cell.rows;
    }
    if (cell.rows > 1 && !counts) {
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
      cell.add(source.count(table, column));
    }
    return cell.rows;
  }

  public Place place() {
    return settings.place();
  }

  /** That of the rows. Uneven spans are made of days. */
  public Cadence cadence() {
    return dating.cadence();
  }

  public boolean isUneven() {
    return dating.isUneven();
  }

  /** The days of the row that {@link #series} has under a date, which is always the first. */
  public Span span(String column, int region, LocalDate row) {
    LocalDate last =
        isUneven() ? requireNonNull(requireNonNull(cells(column).get(region)).get(row)).last : null;
    return new Span(row, last != null ? last : dating.lastDay(row));
  }

  /** The last day that a row of some column covers, with a value or not. There must be a row. */
  public LocalDate lastDay() {
    return cells.keySet().stream()
        .flatMap(
            column ->
                cells(column).entrySet().stream()
                    .filter(rows -> !rows.getValue().isEmpty())
                    .map(rows -> span(column, rows.getKey(), rows.getValue().lastKey()).last()))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** Whether a name under {@code columns} says which row it is, and is no measure. */
  public static boolean isKey(String name, Node settings) {
    return Stream.of("date", "region", LAST_DATE).anyMatch(name::equalsIgnoreCase)
        || (name.equalsIgnoreCase("age") && settings.flag(AgeLabels.KEY));
  }

  /** Every column of values, wanted or not. */
  public List<String> offered() {
    return List.copyOf(offered);
  }

  public Set<String> columns() {
    return cells.keySet();
  }

  private SortedMap<Integer, NavigableMap<LocalDate, RowSum>> cells(String column) {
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
  public SortedMap<Integer, Map<LocalDate, String>> written(String column) {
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
                                cell.isCensored() && !cell.missing && !settings.has("censored")
                                    ? cell.count().toString()
                                    : "")));
    return written;
  }

  /** Turns running totals into changes. A row needs that of the day before. */
  public static NavigableMap<LocalDate, Double> changes(NavigableMap<LocalDate, Double> totals) {
    NavigableMap<LocalDate, Double> changes = new TreeMap<>();
    totals.forEach(
        (date, total) -> {
          Double before = totals.get(date.minusDays(1));
          if (before != null) {
            changes.put(date, total - before);
          }
        });
    return changes;
  }
}
