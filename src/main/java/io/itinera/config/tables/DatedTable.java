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
import java.util.Arrays;
import java.util.Collection;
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
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of values by date and optionally region, as covariates and observations both are. */
public final class DatedTable {
  /** The region of a table that has no region column, or of its rows for {@code all}. */
  public static final int NO_REGION = -1;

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

  /** Totals are looked for in no more of a table's measures than this. */
  private static final int MOST_COMPARED = 8;

  /** The days that a row covers, with both ends. */
  public record Span(LocalDate first, LocalDate last) {}

  /** Hears each row that has a date and a known region. */
  private interface RowReader {
    void read(LocalDate date, int region);
  }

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
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final @Nullable Collection<String> wanted;
  private final RowDating dating;
  private final boolean lineList;

  /** The dates and regions, as {@link Summands#key}s, that have several rows. */
  private final Set<Long> summed = new HashSet<>();

  private final long undated;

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
    this.wanted = wanted;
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
    undated = pass(matcher, this::values);
    matcher.finish();
    if (counts && !zeroIfMissing) {
      matcher.warnOfAbsentParts();
    }
    if (!summed.isEmpty() || settings.has(Summands.KEY)) {
      reviewSums();
    }
    date();
    if (zeroIfMissing) {
      cells.values().forEach(this::fill);
    }
    review();
  }

  /** Goes through every file, and returns the number of rows without a date. */
  private long pass(RegionMatcher ids, BiFunction<Table, DatedColumns, RowReader> readers) {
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
        int region =
            columns.region < 0 || table.text(columns.region).equals(Regions.ALL)
                ? NO_REGION
                : ids.match(table, columns.region);
        if (region != RegionMatcher.UNKNOWN) {
          reader.read(day, region);
        }
      }
      dating.note(table, columns.date);
    }
    return skipped;
  }

  private RowReader values(Table table, DatedColumns columns) {
    offered.addAll(columns.offered);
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
                      column);
              if (rows == 2 && !lineList) {
                summed.add(Summands.key(day.toEpochDay(), region));
              }
            });
  }

  /** Reads the rows again, for what was summed and for what a sum lacks. */
  private void reviewSums() {
    RegionMatcher ids = new RegionMatcher(regions, settings, source.inputs);
    Summands summands = new Summands(source);
    Set<String> times = new HashSet<>();
    pass(
        ids,
        (table, columns) -> {
          summands.begin(
              table,
              IntStream.of(columns.date, columns.region),
              columns.measures.keySet().stream().mapToInt(Integer::intValue));
          if (columns.date >= 0) {
            Arrays.stream(table.parts(columns.date)).mapToObj(table::label).forEach(times::add);
          }
          return (day, region) -> {
            long key = Summands.key(day.toEpochDay(), region);
            if (summands.wants(key) && summed.contains(key)) {
              DoubleStream values =
                  columns.measures.keySet().stream()
                      .mapToDouble(
                          column ->
                              table.isMissing(column) || table.isCensored(column)
                                  ? Double.NaN
                                  : source.number(table, column));
              summands.add(
                  key,
                  table,
                  columns.isWide()
                      ? new double[] {values.filter(Double::isFinite).sum()}
                      : values.limit(MOST_COMPARED).toArray());
            }
          };
        });
    List<String> apart =
        summands.review().stream().filter(label -> !times.contains(label)).toList();
    if (!apart.isEmpty() && !zeroIfMissing) {
      Map<Integer, AbsentParts> parts = new TreeMap<>();
      pass(
          ids,
          (table, columns) -> {
            int[] naming =
                IntStream.range(0, table.header().size())
                    .filter(column -> apart.contains(table.label(column)))
                    .toArray();
            return (day, region) -> {
              String part =
                  Arrays.stream(naming).mapToObj(table::peek).collect(Collectors.joining(", "));
              for (int column :
                  columns.isWide() ? columns.measures.keySet() : Set.of(DatedColumns.EACH_ROW)) {
                parts
                    .computeIfAbsent(
                        columns.regions.getOrDefault(column, region), key -> new AbsentParts())
                    .add(columns.dates.getOrDefault(column, day), part);
              }
            };
          });
      markAbsent(parts);
    }
  }

  private void markAbsent(Map<Integer, AbsentParts> parts) {
    long sums = 0;
    String example = "";
    for (Map.Entry<Integer, AbsentParts> series : parts.entrySet()) {
      int region = series.getKey();
      NavigableMap<LocalDate, String> absent = series.getValue().find(settings.flag("cumulative"));
      if (sums == 0 && !absent.isEmpty()) {
        example =
            "'"
                + absent.firstEntry().getValue()
                + "' has no row on "
                + absent.firstKey()
                + (region < 0 ? "" : " in region '" + regions.id(region) + "'");
      }
      sums += absent.size();
      cells.values().stream()
          .flatMap(byRegion -> Stream.ofNullable(byRegion.get(region)))
          .flatMap(
              rows -> absent.keySet().stream().flatMap(date -> Stream.ofNullable(rows.get(date))))
          .forEach(cell -> cell.missing = true);
    }
    if (sums > 0) {
      source.inputs.warn(
          place(),
          Spelling.are(sums, "sum")
              + " missing for want of a part: "
              + example
              + ". If an absent row means none, say missing: zero.");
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
    cells
        .values()
        .forEach(byRegion -> byRegion.replaceAll((region, rows) -> dating.byFirstDay(rows)));
    dating.reviewWeeks(dates);
  }

  /** Returns how many rows the key now has. */
  private int add(String name, int region, LocalDate date, Table table, int column) {
    if (region == RegionMatcher.UNKNOWN) {
      return 0;
    }
    Cell cell =
        cells(name)
            .computeIfAbsent(region, key -> new TreeMap<>())
            .computeIfAbsent(date, key -> new Cell());
    cell.rows++;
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
                rowDays() == 1 && !settings.has("aggregate")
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

  /** The days that a row covers. */
  public int rowDays() {
    return dating.days();
  }

  /** The days of the row that {@link #series} has under a date, which is always the first. */
  public Span span(LocalDate row) {
    return new Span(row, row.plusDays(rowDays() - 1));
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
