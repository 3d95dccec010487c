package io.itinera.config;

import static java.util.Objects.requireNonNull;

import io.itinera.model.Regions;
import io.itinera.model.Timeline;
import io.itinera.model.TripMatrix;
import io.itinera.model.TripMatrixBuilder;
import io.itinera.problem.BadInputException;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads trips from a long table, a square matrix or a folder of dated ones. */
final class TripsReader {
  /** The key of a matrix that has no date. */
  private static final LocalDate ALWAYS = LocalDate.MIN;

  private static final Pattern DATE_IN_NAME =
      Pattern.compile("(?<!\\d)(\\d{4})[-_]?(\\d{2})[-_]?(\\d{2})(?!\\d)");
  private static final Pattern TABLE_NAME = Pattern.compile("(?i)[^.].*\\.(csv|tsv|txt)(\\.gz)?");

  /** Daily and weekly series are complete without a warning. */
  private static final int LONGEST_QUIET_HOLD = 7;

  private final TableSource source;
  private final Regions regions;
  private final Timeline timeline;
  private final Inputs inputs;
  private final boolean withinRegions;
  private final boolean symmetrise;
  private final NavigableMap<LocalDate, TripMatrix> matrices = new TreeMap<>();

  /** Trips within a region are dropped unless {@code withinRegions}. */
  TripsReader(
      TableSource source,
      Regions regions,
      Timeline timeline,
      Inputs inputs,
      boolean withinRegions) {
    this.source = source;
    this.regions = regions;
    this.timeline = timeline;
    this.inputs = inputs;
    this.withinRegions = withinRegions;
    symmetrise = source.settings().flag("symmetrise");
  }

  /** A matrix for each day. A dated one holds until the next. */
  List<TripMatrix> read() {
    if (!source.isInline() && Files.isDirectory(source.path())) {
      readFolder(source.path());
    } else {
      try (Table table = source.allowInline("date", "origin", "destination", "trips").open()) {
        readTable(table, ALWAYS);
      }
    }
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

  /** Call after {@link #read}. */
  boolean isDated() {
    return !matrices.containsKey(ALWAYS);
  }

  private void readFolder(Path folder) {
    NavigableMap<LocalDate, Path> files = new TreeMap<>();
    try (Stream<Path> listing = Files.list(folder)) {
      for (Path file : listing.sorted().toList()) {
        if (TABLE_NAME.matcher(String.valueOf(file.getFileName())).matches()) {
          Path twin = files.put(dateInName(file), file);
          if (twin != null) {
            throw Place.of(file)
                .problem("it has the same date as " + twin, "Keep one file for each date.");
          }
        }
      }
    } catch (IOException e) {
      throw Place.of(folder).problem("the folder cannot be listed", "Check its permissions.");
    }
    if (files.isEmpty()) {
      throw Place.of(folder)
          .problem(
              "the folder has no .csv, .tsv or .txt file",
              "Give it a matrix for each date, named like 20200710.csv.");
    }
    LocalDate first =
        Objects.requireNonNullElse(files.floorKey(timeline.start()), files.firstKey());
    files.forEach(
        (date, file) -> {
          if (date.equals(first) || (date.isAfter(first) && !date.isAfter(timeline.last()))) {
            try (Table table = source.open(file)) {
              readTable(table, date);
            }
          }
        });
  }

  private static LocalDate dateInName(Path file) {
    Matcher matcher = DATE_IN_NAME.matcher(String.valueOf(file.getFileName()));
    BadInputException undated =
        Place.of(file)
            .problem(
                "the file's name holds no date",
                "Name it like 20200710.csv, or move it out of the folder of matrices.");
    if (!matcher.find()) {
      throw undated;
    }
    try {
      return LocalDate.parse(matcher.group(1) + "-" + matcher.group(2) + "-" + matcher.group(3));
    } catch (DateTimeParseException e) {
      throw undated;
    }
  }

  private void readTable(Table table, LocalDate fileDate) {
    boolean square =
        table.find("destination") < 0
            && table.columns().stream().skip(1).anyMatch(name -> regions.find(name) >= 0);
    if (square) {
      matrices.put(fileDate, readSquare(table));
      return;
    }
    int origin = table.require("origin");
    int destination = table.require("destination");
    int trips = table.require("trips");
    int date = table.find("date");
    if (date < 0 && fileDate.equals(ALWAYS) && table.columns().size() > 3) {
      inputs.warn(
          table.headerPlace(),
          "there is no 'date' column, so all rows are summed into one day's trips. If another"
              + " column holds dates, name it with columns: {date: ...}.");
    }
    Map<LocalDate, TripMatrixBuilder> builders = new HashMap<>();
    if (!fileDate.equals(ALWAYS)) {
      builders.put(fileDate, new TripMatrixBuilder(regions.size()));
    }
    while (table.next()) {
      LocalDate day = date < 0 ? fileDate : table.date(date);
      if (!fileDate.equals(ALWAYS) && !day.equals(fileDate)) {
        throw table
            .place(date)
            .problem(
                "the row is dated " + day + " and its file " + fileDate,
                "Keep each date in its own file.");
      }
      add(
          builders.computeIfAbsent(day, key -> new TripMatrixBuilder(regions.size())),
          region(table, origin),
          region(table, destination),
          table,
          trips);
    }
    builders.forEach((day, builder) -> matrices.put(day, builder.build()));
  }

  /** Rows are origins and columns destinations, each matched by its label. */
  private TripMatrix readSquare(Table table) {
    int[] destinations = new int[table.columns().size()];
    for (int column = 1; column < destinations.length; column++) {
      destinations[column] = regions.require(table.columns().get(column), table.headerPlace());
    }
    TripMatrixBuilder builder = new TripMatrixBuilder(regions.size());
    BitSet seen = new BitSet();
    while (table.next()) {
      int origin = region(table, 0);
      if (seen.get(origin)) {
        throw table
            .place(0)
            .problem(
                "origin '" + regions.id(origin) + "' has two rows",
                "Keep one row for each origin.");
      }
      seen.set(origin);
      for (int column = 1; column < destinations.length; column++) {
        add(builder, origin, destinations[column], table, column);
      }
    }
    if (seen.cardinality() < regions.size() || destinations.length <= regions.size()) {
      inputs.warn(
          source.settings().place(),
          "a matrix has "
              + seen.cardinality()
              + " origins and "
              + (destinations.length - 1)
              + " destinations for "
              + regions.size()
              + " regions; the others have no trips.");
    }
    return builder.build();
  }

  private int region(Table table, int column) {
    int region = regions.find(table.text(column));
    return region >= 0 ? region : regions.require(table.text(column), table.place(column));
  }

  private void add(
      TripMatrixBuilder builder, int origin, int destination, Table table, int column) {
    if (origin == destination && !withinRegions) {
      return;
    }
    double trips = source.number(table, column);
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
  }
}
