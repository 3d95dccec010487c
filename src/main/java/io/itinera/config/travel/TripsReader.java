package io.itinera.config.travel;

import static java.util.Objects.requireNonNull;

import io.itinera.config.counts.RowDating;
import io.itinera.config.document.Inputs;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.Summands;
import io.itinera.config.tables.TableSource;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Regions;
import io.itinera.model.travel.TripMatrix;
import io.itinera.model.travel.TripMatrixBuilder;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads trips from a long table, a square matrix or a folder of dated ones. */
public final class TripsReader {
  public static final List<String> KEYS =
      List.of(
          "pairColumns",
          "symmetrise",
          "period",
          "missing",
          "censored",
          RowDating.KEY,
          Summands.KEY);

  /** The key of a matrix that has no date. */
  public static final LocalDate ALWAYS = LocalDate.MIN;

  /** Daily and weekly series are complete without a warning. */
  private static final int LONGEST_QUIET_HOLD = 7;

  private final TableSource source;
  private final Regions regions;
  private final Inputs inputs;
  private final RegionMatcher matcher;
  private final boolean withinRegions;
  private final boolean symmetrise;
  private final boolean zeroIfMissing;
  private final int rowDays;
  private final RowDating dating;
  private final Summands summands;
  private boolean anyKnown;
  private final NavigableMap<LocalDate, TripMatrix> matrices = new TreeMap<>();

  /** Trips within a region are dropped unless {@code withinRegions}. */
  public TripsReader(TableSource source, Regions regions, boolean withinRegions) {
    this.source = source;
    this.regions = regions;
    this.withinRegions = withinRegions;
    inputs = source.inputs;
    matcher = new RegionMatcher(regions, source.settings(), inputs);
    symmetrise = source.settings().flag("symmetrise");
    zeroIfMissing = source.rule("missing", "refuse", "zero").equals("zero");
    dating = new RowDating(source);
    rowDays = dating.days();
    summands = new Summands(source);
  }

  /** The matrices by date. Of a folder, only those are read that a span of dates needs. */
  public NavigableMap<LocalDate, TripMatrix> read(LocalDate first, LocalDate last) {
    if (source.isFolder()) {
      NavigableMap<LocalDate, Path> files = byFirstDay(source.datedFiles());
      LocalDate from = Objects.requireNonNullElse(files.floorKey(first), files.firstKey());
      files
          .subMap(from, true, from.isAfter(last) ? from : last, true)
          .forEach((date, file) -> readTable(source.open(file), date.plusDays(dating.offset())));
    } else {
      readTable(source.allowInline("date", "origin", "destination", "trips").open(), ALWAYS);
    }
    matcher.finish();
    summands.review();
    if (!anyKnown && regions.size() > 0) {
      inputs.warn(
          source.settings().place(),
          "no row has a known region at both ends, so there are no trips.");
    }
    if (isDated()) {
      if (rowDays == 7) {
        dating.reviewWeeks(matrices.navigableKeySet());
      }
      NavigableMap<LocalDate, TripMatrix> moved = byFirstDay(matrices);
      matrices.clear();
      matrices.putAll(moved);
    } else if (source.settings().has(RowDating.KEY)) {
      throw source
          .settings()
          .get(RowDating.KEY)
          .problem("the trips have no dates", "Remove 'dated'; period: week divides them by 7.");
    }
    warnOfGaps();
    return matrices;
  }

  private <T> NavigableMap<LocalDate, T> byFirstDay(NavigableMap<LocalDate, T> written) {
    NavigableMap<LocalDate, T> moved = new TreeMap<>();
    written.forEach((date, value) -> moved.put(date.minusDays(dating.offset()), value));
    return moved;
  }

  /** A matrix for each day. A dated one holds until the next. */
  public List<TripMatrix> read(Timeline timeline) {
    read(timeline.start(), timeline.last());
    Place place = source.settings().place();
    if (matrices.isEmpty() || matrices.firstKey().isAfter(timeline.start())) {
      throw place.problem(
          "there are no trips for "
              + timeline.start()
              + ", the first day"
              + (matrices.isEmpty() ? "" : "; they begin on " + matrices.firstKey()),
          "Start the scenario later, or add a matrix dated on or before its start.");
    }
    List<TripMatrix> days = new ArrayList<>();
    int stale = 0;
    for (int day = 0; day < timeline.days(); day++) {
      Map.Entry<LocalDate, TripMatrix> latest =
          requireNonNull(matrices.floorEntry(timeline.date(day)));
      days.add(latest.getValue());
      stale +=
          !latest.getKey().equals(ALWAYS)
                  && day - timeline.day(latest.getKey()) >= LONGEST_QUIET_HOLD
              ? 1
              : 0;
    }
    if (stale > 0) {
      inputs.warn(
          place,
          "on " + stale + " days the latest matrix is a week old or more, and is used as it is.");
    }
    return days;
  }

  /** Call after reading. */
  public boolean isDated() {
    return !matrices.containsKey(ALWAYS);
  }

  /** A series that is mostly daily is meant to be complete. */
  private void warnOfGaps() {
    long missing =
        matrices.size() < 3
            ? 0
            : ChronoUnit.DAYS.between(matrices.firstKey(), matrices.lastKey())
                + 1
                - matrices.size();
    if (missing > 0
        && 2
                * matrices.keySet().stream()
                    .filter(date -> matrices.containsKey(date.plusDays(1)))
                    .count()
            >= matrices.size() - 1) {
      inputs.warn(
          source.settings().place(),
          missing
              + (missing == 1 ? " day has" : " days have")
              + " no trips between "
              + matrices.firstKey()
              + " and "
              + matrices.lastKey()
              + "; the matrix before holds.");
    }
  }

  private void readTable(Table opened, LocalDate fileDate) {
    try (Table table = opened) {
      if (source.settings().has("pairColumns")) {
        readPairs(table);
        return;
      }
      List<String> labels = table.columns().stream().skip(1).toList();
      // With no regions to go by, a matrix is a table that has none of a long one's columns.
      boolean square =
          Stream.of("destination", "trips").allMatch(name -> table.find(name) < 0)
              && (regions.size() == 0
                  ? table.find("date") < 0
                      && table.numericColumns().nextClearBit(1) > labels.size()
                      && labels.size() > 1
                  : labels.stream().anyMatch(name -> matcher.find(name) >= 0));
      if (square) {
        matrices.put(fileDate, readSquare(table));
      } else {
        readLong(table, fileDate);
      }
    }
  }

  private void readLong(Table table, LocalDate fileDate) {
    int origin = table.require("origin");
    int destination = table.require("destination");
    int trips = table.require("trips");
    int date = table.find("date");
    if (date < 0
        && !source.settings().has(Summands.KEY)
        && fileDate.equals(ALWAYS)
        && table.columns().stream().filter(name -> !name.isEmpty()).count() > 3) {
      inputs.warn(
          table.headerPlace(),
          "there is no 'date' column, so all rows are summed into one day's trips. If another"
              + " column holds dates, name it with columns: {date: ...}.");
    }
    Map<LocalDate, TripMatrixBuilder> builders = new HashMap<>();
    summands.begin(table, IntStream.of(date, origin, destination), IntStream.of(trips));
    table.watchingForDuplicates();
    while (table.next()) {
      LocalDate day = date < 0 ? fileDate : table.date(date);
      if (!fileDate.equals(ALWAYS) && !day.equals(fileDate)) {
        throw table
            .place(date)
            .problem(
                "the row is dated " + day + " and its file " + fileDate,
                "Keep each date in its own file.");
      }
      int from = matcher.match(table, origin);
      int to = matcher.match(table, destination);
      double added =
          add(
              builders.computeIfAbsent(day, key -> new TripMatrixBuilder(regions.size())),
              from,
              to,
              table,
              trips);
      if (!Double.isNaN(added)) {
        summands.add(Summands.key(day.toEpochDay(), from, to), table, added);
      }
    }
    noteDates(table, date);
    // Each builder is let go as its matrix is made.
    for (LocalDate day : List.copyOf(builders.keySet())) {
      matrices.put(day, requireNonNull(builders.remove(day)).build());
    }
  }

  private void noteDates(Table table, int date) {
    if (table.hasWeeks() && !source.settings().has("period") && rowDays == 1) {
      throw table
          .headerPlace()
          .problem(
              "the dates are weeks, so the trips may be a day's or a week's",
              "Say which, with period: day or period: week.");
    }
    dating.note(table, date);
  }

  /** A row for each date, and a column for each of some pairs. */
  private void readPairs(Table table) {
    int date = table.require("date");
    Map<Integer, int[]> pairs = new LinkedHashMap<>();
    source
        .settings()
        .get("pairColumns")
        .entries()
        .forEach(
            (column, ends) -> {
              if (ends.items().size() != 2) {
                throw ends.problem(
                    "a pair is an origin and a destination",
                    "Write pairColumns: {arrivals: [A, B]}.");
              }
              pairs.put(
                  table.require(column),
                  ends.items().stream()
                      .mapToInt(id -> matcher.match(id.text(), id.place()))
                      .toArray());
            });
    Map<LocalDate, TripMatrixBuilder> builders = new HashMap<>();
    summands.begin(table, IntStream.of(date), pairs.keySet().stream().mapToInt(Integer::intValue));
    table.watchingForDuplicates();
    while (table.next()) {
      LocalDate day = table.date(date);
      TripMatrixBuilder builder =
          builders.computeIfAbsent(day, key -> new TripMatrixBuilder(regions.size()));
      double[] added = new double[pairs.size()];
      int k = 0;
      for (Map.Entry<Integer, int[]> pair : pairs.entrySet()) {
        added[k++] = add(builder, pair.getValue()[0], pair.getValue()[1], table, pair.getKey());
      }
      summands.add(Summands.key(day.toEpochDay()), table, added);
    }
    noteDates(table, date);
    builders.forEach((day, builder) -> matrices.put(day, builder.build()));
  }

  /** Rows are origins and columns destinations, each matched by its label. */
  private TripMatrix readSquare(Table table) {
    table.requireDistinctNames();
    if (source.settings().has(Summands.KEY)) {
      throw source
          .settings()
          .get(Summands.KEY)
          .problem("a matrix has no column to sum over", "Remove 'sumOver'.");
    }
    int[] destinations = new int[table.columns().size()];
    for (int column = 1; column < destinations.length; column++) {
      destinations[column] = matcher.match(table.columns().get(column), table.headerPlace());
    }
    TripMatrixBuilder builder = new TripMatrixBuilder(regions.size());
    Set<String> labels = new HashSet<>();
    BitSet origins = new BitSet();
    while (table.next()) {
      int origin = matcher.match(table, 0);
      if (!labels.add(table.text(0))) {
        throw table
            .place(0)
            .problem(
                "origin '" + table.text(0) + "' has two rows", "Keep one row for each origin.");
      }
      origins.set(Math.max(0, origin), origin >= 0 || origins.get(0));
      for (int column = 1; column < destinations.length; column++) {
        // A matrix of flows between regions often leaves its diagonal blank.
        if (origin != destinations[column]
            || !(table.isMissing(column) || table.text(column).equals("-"))) {
          add(builder, origin, destinations[column], table, column);
        }
      }
    }
    long matched =
        Arrays.stream(destinations).skip(1).filter(region -> region >= 0).distinct().count();
    if (origins.cardinality() < regions.size() || matched < regions.size()) {
      inputs.warn(
          source.settings().place(),
          "a matrix has "
              + origins.cardinality()
              + " origins and "
              + matched
              + " destinations for "
              + regions.size()
              + " regions; the others have no trips.");
    }
    return builder.build();
  }

  /** Returns the trips, or NaN if they are left out. */
  private double add(
      TripMatrixBuilder builder, int origin, int destination, Table table, int column) {
    anyKnown |= origin >= 0 && destination >= 0;
    if (origin < 0 || destination < 0 || (origin == destination && !withinRegions)) {
      return Double.NaN;
    }
    double trips = trips(table, column) / rowDays;
    if (trips < 0) {
      throw table.place(column).problem("the number of trips is negative", "Use 0 or more.");
    }
    boolean fits =
        symmetrise
            ? builder.add(origin, destination, trips / 2)
                && builder.add(destination, origin, trips / 2)
            : builder.add(origin, destination, trips);
    if (!fits) {
      throw table
          .place(column)
          .problem(
              "one pair has over "
                  + Numbers.readable(TripMatrixBuilder.MOST_TRIPS)
                  + " trips in a day",
              "Check the units.");
    }
    return trips;
  }

  private double trips(Table table, int column) {
    double plain = table.plainNumber(column);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    if (table.isMissing(column)) {
      if (!zeroIfMissing) {
        throw table
            .place(column)
            .problem(
                "the number is missing",
                "Fill it in, or say missing: zero if it means that there were no trips.");
      }
      return 0;
    }
    double trips = source.uncensored(source.count(table, column));
    if (Double.isNaN(trips)) {
      throw table
          .place(column)
          .problem(
              "'" + table.text(column) + "' is censored",
              "Give such counts a value, with censored: low, middle or high.");
    }
    return trips;
  }
}
