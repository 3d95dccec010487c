package io.itinera.config.tables;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Region;
import io.itinera.model.people.Regions;
import io.itinera.model.travel.TripMatrix;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.CsvOutput;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table as it is understood, for the {@code table} command. */
public final class TidyTable {
  public static final List<String> KINDS =
      List.of("regions", "mobility", "observed", "covariates", "ages", "contacts");
  private static final List<String> KEYS =
      Stream.of(
              TableSource.KEYS,
              DatedTable.KEYS,
              TripsReader.KEYS,
              Observations.KEYS,
              List.of("from", "regions"))
          .flatMap(List::stream)
          .distinct()
          .toList();

  private final Node settings;
  private final Inputs inputs;
  private final CsvOutput out;
  private Optional<String> spans = Optional.empty();

  private TidyTable(Node settings, Inputs inputs, CsvOutput out) {
    this.settings = settings;
    this.inputs = inputs;
    this.out = out;
  }

  /**
   * {@code columns} and {@code where} are lists of name=value; the overrides set any other option.
   *
   * @return a sentence on the days that the rows cover, if each is more than its date
   */
  public static Optional<String> write(
      Path file,
      String kind,
      List<String> columns,
      List<String> where,
      Overrides overrides,
      Inputs inputs,
      CsvOutput out) {
    Node.scalar(Place.of("--as"), kind).choice("kind of table", KINDS.toArray(String[]::new));
    Place place = Place.of(file);
    Node settings =
        overrides.applyToKeys(
            Node.map(
                place,
                Map.of(
                    "file",
                    Node.scalar(place, file.toString()),
                    "columns",
                    assignments(columns, "--column"),
                    "where",
                    assignments(where, "--where"))),
            KEYS,
            inputs);
    TidyTable table = new TidyTable(settings, inputs.showing(), out);
    switch (kind) {
      case "regions" -> table.regions();
      case "mobility" -> table.mobility();
      case "ages" -> table.ages();
      case "contacts" -> table.contacts();
      default -> table.dated(kind.equals("observed"));
    }
    return table.spans;
  }

  /** Lists of name=value, as a map of lists. */
  public static Node assignments(List<String> written, String option) {
    Map<String, List<Node>> lists = new LinkedHashMap<>();
    for (String assignment : written) {
      Place place = Place.of(option + " " + assignment);
      int equals = assignment.indexOf('=');
      if (equals <= 0) {
        throw place.problem(
            "this is not of the form name=value", "Write, for example, " + option + " date=fecha.");
      }
      lists
          .computeIfAbsent(assignment.substring(0, equals).strip(), name -> new ArrayList<>())
          .add(Node.scalar(place, assignment.substring(equals + 1)));
    }
    Map<String, Node> entries = new LinkedHashMap<>();
    lists.forEach((name, values) -> entries.put(name, Node.list(Place.of(option), values)));
    return Node.map(Place.of(option), entries);
  }

  private void header(Stream<String> names) {
    names.forEach(out::text);
    out.endRow();
  }

  private CsvOutput value(double value) {
    return Double.isNaN(value) ? out.text("") : out.shortest(value);
  }

  private void regions() {
    List<RegionsReader.Entry> entries = RegionsReader.entries(settings, inputs);
    boolean named = entries.stream().anyMatch(entry -> !entry.name().equals(entry.id()));
    boolean located = entries.stream().anyMatch(entry -> !Double.isNaN(entry.latitude()));
    header(
        Stream.of(
                "id",
                "population",
                named ? "name" : "",
                located ? "latitude" : "",
                located ? "longitude" : "")
            .filter(name -> !name.isEmpty()));
    for (RegionsReader.Entry entry : entries) {
      out.text(entry.id());
      value(entry.population());
      if (named) {
        out.text(entry.name());
      }
      if (located) {
        value(entry.latitude());
        value(entry.longitude());
      }
      out.endRow();
    }
  }

  /** Those of the option {@code regions} or, from a first reading, all that the table names. */
  private Regions regionsOf(BiConsumer<Regions, Inputs> read) {
    if (settings.has("regions")) {
      return RegionsReader.read(settings.get("regions"), inputs.fork());
    }
    Set<String> ids = new TreeSet<>();
    read.accept(new Regions(List.of()), inputs.discovering(ids).showing());
    ids.remove("");
    ids.remove(Regions.ALL);
    ids.stream()
        .filter(RegionsReader.TOTAL.asMatchPredicate())
        .forEach(
            id ->
                inputs.warn(
                    settings.place(),
                    "region '"
                        + id
                        + "' looks like a total. If it is, leave it out with 'except'."));
    return new Regions(
        ids.stream().map(id -> new Region(id, id, 1, Double.NaN, Double.NaN)).toList());
  }

  private void mobility() {
    Function<Inputs, TableSource> source =
        account ->
            new TableSource(settings, account, TableSource.keys(TripsReader.KEYS, "regions"));
    Regions regions =
        regionsOf(
            (none, account) ->
                new TripsReader(source.apply(account), none, true)
                    .read(LocalDate.MIN, LocalDate.MAX));
    NavigableMap<LocalDate, TripMatrix> matrices =
        new TripsReader(source.apply(inputs), regions, true).read(LocalDate.MIN, LocalDate.MAX);
    if (matrices.values().stream().allMatch(trips -> trips.start(regions.size()) == 0)) {
      inputs.warn(
          settings.place(), "nothing is printed, since no pair of known regions has any trips.");
    }
    Optional<LocalDate> named = source.apply(inputs).dateInName();
    boolean dated = named.isPresent() || !matrices.containsKey(TripsReader.ALWAYS);
    header(Stream.of("date", "origin", "destination", "trips").skip(dated ? 0 : 1));
    matrices.forEach(
        (date, trips) -> {
          String day = (date.equals(TripsReader.ALWAYS) ? named.orElse(date) : date).toString();
          for (int origin = 0; origin < regions.size(); origin++) {
            for (int entry = trips.start(origin); entry < trips.start(origin + 1); entry++) {
              (dated ? out.text(day) : out)
                  .text(regions.id(origin))
                  .text(regions.id(trips.column(entry)))
                  .number(trips.trips(origin, entry))
                  .endRow();
            }
          }
        });
  }

  private void dated(boolean counts) {
    List<String> chosen =
        settings.get("columns").entries().keySet().stream()
            .filter(name -> !name.equalsIgnoreCase("date") && !name.equalsIgnoreCase("region"))
            .toList();
    BiFunction<Regions, Inputs, DatedTable> read =
        (regions, account) ->
            new DatedTable(
                new TableSource(
                    settings, account, TableSource.keys(Observations.KEYS, "from", "regions")),
                regions,
                chosen.isEmpty() ? null : chosen,
                counts);
    Regions regions = regionsOf((none, account) -> requireNonNull(read.apply(none, account)));
    DatedTable table = read.apply(regions, inputs);
    List<String> ignored =
        table.offered().stream().filter(name -> !table.columns().contains(name)).toList();
    if (table.columns().isEmpty()) {
      throw settings.problem(
          "no column holds numbers; there are " + Spelling.list(ignored),
          "Name one, as in --column cases=ITS_NAME.");
    }
    if (chosen.isEmpty() && !ignored.isEmpty()) {
      inputs.warn(
          settings.place(),
          "these columns hold no numbers, and are left out: " + Spelling.list(ignored) + ".");
    }
    List<String> columns = List.copyOf(table.columns());
    Map<LocalDate, Map<Integer, String[]>> rows = rows(table, columns, regions, counts);
    boolean regional =
        rows.values().stream()
            .anyMatch(byRegion -> !byRegion.keySet().equals(Set.of(DatedTable.NO_REGION)));
    header(
        Stream.concat(
            Stream.of("date", "region").limit(regional ? 2 : 1),
            columns.stream()
                .map(
                    name ->
                        counts && name.matches("(?i)cases|deaths")
                            ? name.toLowerCase(Locale.ROOT)
                            : name)));
    rows.forEach(
        (date, byRegion) ->
            byRegion.forEach(
                (region, cells) -> {
                  out.text(date.toString());
                  if (regional) {
                    out.text(region == DatedTable.NO_REGION ? Regions.ALL : regions.id(region));
                  }
                  Arrays.stream(cells)
                      .forEach(cell -> out.text(Objects.requireNonNullElse(cell, "")));
                  out.endRow();
                }));
  }

  /** By date and region, each column's text. */
  private Map<LocalDate, Map<Integer, String[]>> rows(
      DatedTable table, List<String> columns, Regions regions, boolean counts) {
    Observations observations = new Observations(settings, table.rowDays(), true);
    NavigableMap<LocalDate, Map<Integer, String[]>> rows = new TreeMap<>();
    BiFunction<LocalDate, Integer, String[]> row =
        (date, region) ->
            rows.computeIfAbsent(date, key -> new TreeMap<>())
                .computeIfAbsent(region, key -> new String[columns.size()]);
    NavigableSet<LocalDate> dates =
        columns.stream()
            .flatMap(name -> table.written(name).values().stream())
            .flatMap(cells -> cells.keySet().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    if (dates.isEmpty()) {
      throw settings.problem(
          "no row has both a date and a region"
              + (settings.has("regions") ? " that 'regions' lists" : ""),
          "Check the columns that were chosen for them.");
    }
    LocalDate first = settings.find("from").map(Node::date).orElse(dates.first());
    if (first.isAfter(dates.last())) {
      throw nothingLeft(table, dates, first);
    }
    Timeline timeline =
        new Timeline(first, new Timeline(first, 0).day(observations.lastDayOf(dates.last())) + 1);
    for (int k = 0; k < columns.size(); k++) {
      int column = k;
      if (!settings.flag("cumulative") && !settings.has("aggregate")) {
        table
            .written(columns.get(k))
            .forEach(
                (region, cells) ->
                    cells.forEach(
                        (date, text) -> {
                          if (!date.isBefore(first)) {
                            row.apply(date, region)[column] = text;
                          }
                        }));
      }
      table
          .series(columns.get(k))
          .forEach(
              (region, series) -> {
                NavigableMap<Integer, Double> values =
                    observations.values(series, true, timeline, 0);
                if (counts) {
                  observations.tidy(
                      values,
                      columns.get(column),
                      region < 0 ? Regions.ALL : regions.id(region),
                      timeline);
                }
                values.forEach(
                    (day, value) ->
                        row.apply(timeline.date(day), region)[column] = Numbers.shortest(value));
              });
    }
    observations.warn(inputs);
    if (rows.isEmpty()) {
      throw nothingLeft(table, dates, first);
    }
    LocalDate from = rows.firstKey();
    LocalDate to = rows.lastKey().plusDays(observations.period - 1);
    LocalDate last = table.span(dates.last()).last();
    if (observations.period > table.rowDays() && to.isBefore(last)) {
      inputs.warn(
          settings.place(),
          "the days from "
              + to.plusDays(1)
              + " to "
              + last
              + " make no whole week, and are left out.");
    }
    if (observations.period > 1) {
      spans =
          Optional.of(
              "Each row is the "
                  + observations.period
                  + " days that begin on its date, from "
                  + from
                  + " to "
                  + to
                  + " in all.");
    }
    return rows;
  }

  private BadInputException nothingLeft(
      DatedTable table, NavigableSet<LocalDate> dates, LocalDate first) {
    if (first.isAfter(dates.last())) {
      return settings
          .get("from")
          .problem(
              "nothing is left, since the last row is for " + dates.last(),
              "Give an earlier date.");
    } else if (table.columns().stream().allMatch(name -> table.series(name).isEmpty())) {
      return settings.problem(
          "nothing is left, since every value is missing or censored",
          "Check the columns that were chosen, or give a rule with 'missing' or 'censored'.");
    }
    return settings.problem(
        "nothing is left, since "
            + (settings.has("aggregate")
                ? "no week has a count for all seven days"
                : "no running total has one on the "
                    + (table.rowDays() == 1 ? "day" : "week")
                    + " before it"),
        "If an absent row means that nothing was reported, say missing: zero."
            + (table.rowDays() == 1
                ? " If the rows are weeks, say period: week"
                    + (settings.has("aggregate") ? " in place of 'aggregate'." : ".")
                : ""));
  }

  private void ages() {
    if (!settings.has("regions") && !AgeTable.isRegional(settings, inputs)) {
      header(Stream.of("age", "population"));
      AgeTable.groups(settings, inputs)
          .forEach((age, people) -> out.text(age).shortest(people).endRow());
      return;
    }
    Regions regions =
        regionsOf(
            (none, account) ->
                requireNonNull(AgeTable.byRegion(settings, none, List.of(), account)));
    Map<Integer, Map<String, Double>> people =
        AgeTable.byRegion(settings, regions, List.of(), inputs);
    header(Stream.of("region", "age", "population"));
    people.forEach(
        (region, groups) ->
            groups.forEach(
                (age, count) -> out.text(regions.id(region)).text(age).shortest(count).endRow()));
  }

  private void contacts() {
    ContactTable table = ContactTable.read(settings, inputs);
    header(Stream.concat(Stream.of("age"), table.labels().stream()));
    IntStream.range(0, table.labels().size())
        .forEach(
            row -> {
              Arrays.stream(table.contacts()[row])
                  .forEach(out.text(table.labels().get(row))::shortest);
              out.endRow();
            });
  }
}
