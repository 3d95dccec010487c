package io.itinera.config.tables;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.observation.Cadence;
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
import java.util.Comparator;
import java.util.HashSet;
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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  private static final int MOST_DAYS = 100 * 366;

  /** The days that a row covers, with both ends. */
  public record Span(LocalDate first, LocalDate last) {}

  /** The rows that have one key. */
  private static final class Cell {
    // Decimal sums are exact, so the order of the rows cannot matter.
    BigDecimal low = BigDecimal.ZERO;
    double width;
    int rows;
    boolean missing;

    /** Where spans are uneven. */
    @Nullable LocalDate last;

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
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final RowDating dating;
  private final boolean lineList;

  /** The dates and regions, as {@link Summands#key}s, that have several rows. */
  private final Set<Long> summed = new HashSet<>();

  private final long undated;

  /** The dates of the rows for other ages, which show how far the table reaches. */
  private NavigableSet<LocalDate> otherDates;

  private final @Nullable LocalDate lastKnown;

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
    this.lastKnown = lastKnown;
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
    undated = rows.pass(matcher, this::values);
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
      cells.values().forEach(this::fill);
    }
    review();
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
                    (region, rows) -> dating.isUneven() ? spanned(rows) : dating.byFirstDay(rows)));
    dating.reviewWeeks(dates);
  }

  /**
   * Uneven rows by their first days. Without a column of last days, each reaches to its neighbour.
   */
  private NavigableMap<LocalDate, Cell> spanned(NavigableMap<LocalDate, Cell> rows) {
    NavigableMap<LocalDate, Cell> spans = new TreeMap<>();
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
                place(),
                "each series' "
                    + (dating.isByLastDay()
                        ? "first row is left out, since no date says when it began"
                        : "last row is left out, since no date says when it ended")
                    + ". To keep it, add a row with that neighbouring date and no count.");
          }
        });
    return spans;
  }

  /** Returns how many rows the key now has. */
  private int add(String name, int region, LocalDate date, Table table, int column, int lastDate) {
    if (region == RegionMatcher.UNKNOWN) {
      return 0;
    }
    Cell cell =
        cells(name)
            .computeIfAbsent(region, key -> new TreeMap<>())
            .computeIfAbsent(date, key -> new Cell());
    cell.rows++;
    if (lastDate >= 0) {
      LocalDate last = table.date(lastDate);
      if (last.isBefore(date) || (cell.last != null && !last.equals(cell.last))) {
        throw table
            .place(lastDate)
            .problem(
                last.isBefore(date)
                    ? "the row ends before it begins, on " + date
                    : "another row from " + date + " ends on " + cell.last,
                "Correct the dates, or choose rows with 'where'.");
      }
      cell.last = last;
    }
    if (lineList) {
      cell.low = cell.low.add(BigDecimal.ONE);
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
      Count count = source.count(table, column);
      cell.low =
          cell.low.add(
              count.low() == (int) count.low()
                  ? BigDecimal.valueOf((int) count.low())
                  : BigDecimal.valueOf(count.low()));
      cell.width += count.high() - count.low();
    }
    return cell.rows;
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
    dates.addAll(otherDates);
    // That a later row exists is not known at the end of the fit, so it cannot fill the days
    // before.
    LocalDate known = lastKnown;
    LocalDate lastSeen =
        known == null
            ? null
            : dates.descendingSet().stream()
                .filter(date -> !lastDay(date).isAfter(known))
                .findFirst()
                .orElse(null);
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
          date = cadence().next(date)) {
        Cell cell = rows.get(date);
        if (known != null
            && lastSeen != null
            && date.isAfter(lastSeen)
            && !lastDay(date).isAfter(known)) {
          source.inputs.noteFitRevised();
          source.inputs.warn(
              place(),
              "the days from "
                  + cadence().next(lastSeen)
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
    if (counts && !lineList) {
      labels.forEach(this::hint);
    }
    if (uneven > 0 && settings.flag("cumulative")) {
      inputs.warn(
          place(),
          uneven
              + " running totals are sums of more rows on some dates than on others, so a part's"
              + " whole total counts as new when it appears.");
    }
  }

  private void hint(String name, String label) {
    Collection<NavigableMap<LocalDate, Double>> series = series(name).values();
    boolean changes = !settings.flag("cumulative");
    CountHints.byName(label)
        .or(() -> changes ? CountHints.runningTotal(label, series) : Optional.empty())
        .or(
            () ->
                dating.isDaily() && !settings.has("aggregate")
                    ? CountHints.closedDays(
                        label,
                        changes
                            ? series
                            : series.stream().map(totals -> changes(totals, 1)).toList())
                    : Optional.empty())
        .ifPresent(text -> source.inputs.warn(place(), text));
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

  private LocalDate lastDay(LocalDate row) {
    return cadence().next(row).minusDays(1);
  }

  /** The days of the row that {@link #series} has under a date, which is always the first. */
  public Span span(String column, int region, LocalDate row) {
    LocalDate last =
        isUneven() ? requireNonNull(requireNonNull(cells(column).get(region)).get(row)).last : null;
    return new Span(row, last != null ? last : lastDay(row));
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
