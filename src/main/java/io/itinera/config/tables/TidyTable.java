package io.itinera.config.tables;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.calibrate.observation.Cadence;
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
import java.util.Collections;
import java.util.Comparator;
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
              List.of("from", "regions", AgeLabels.KEY, Observations.INCOMPLETE))
          .flatMap(List::stream)
          .distinct()
          .toList();

  /** What tells one printed row of a dated table from another. */
  private record RowKey(LocalDate first, int region, int age, LocalDate last) {
    static final Comparator<RowKey> ORDER =
        Comparator.comparing(RowKey::first)
            .thenComparingInt(RowKey::region)
            .thenComparingInt(RowKey::age)
            .thenComparing(RowKey::last);
  }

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
            .filter(name -> !DatedTable.isKey(name, settings))
            .toList();
    Function<Inputs, TableSource> source =
        account ->
            new TableSource(
                settings,
                account,
                TableSource.keys(
                    Observations.KEYS, "from", "regions", AgeLabels.KEY, Observations.INCOMPLETE));
    List<String> wanted = chosen.isEmpty() ? null : chosen;
    boolean byAge = settings.flag(AgeLabels.KEY);
    List<String> ages =
        byAge ? List.copyOf(AgeLabels.in(source.apply(inputs)).keySet()) : List.of("");
    BiFunction<Regions, Inputs, DatedTable> ofAllAges =
        (known, account) -> new DatedTable(source.apply(account), known, wanted, counts);
    Regions regions = regionsOf((none, account) -> requireNonNull(ofAllAges.apply(none, account)));
    List<DatedTable> tables =
        ages.stream()
            .map(
                age ->
                    new DatedTable(
                        source.apply(inputs), regions, wanted, counts, age::equals, null))
            .toList();
    DatedTable table = tables.get(0);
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
    NavigableMap<RowKey, String[]> rows = new TreeMap<>(RowKey.ORDER);
    LocalDate earliest = Collections.min(tables.stream().map(one -> dates(one).first()).toList());
    LocalDate first = settings.find("from").map(Node::date).orElse(earliest);
    LocalDate last = Collections.max(tables.stream().map(DatedTable::lastDay).toList());
    Timeline timeline = new Timeline(first, Math.max(0, new Timeline(first, 0).day(last) + 1));
    for (int age = 0; age < ages.size(); age++) {
      addRows(rows, tables.get(age), age, regions, counts, timeline);
    }
    if (rows.isEmpty()) {
      throw nothingLeft(table, dates(table), first);
    }
    Observations observations = new Observations(settings, table, true);
    boolean uneven =
        rows.keySet().stream()
            .anyMatch(
                key -> !observations.cadence.next(key.first()).equals(key.last().plusDays(1)));
    describe(rows, table, observations, uneven, last);
    boolean regional = rows.keySet().stream().anyMatch(key -> key.region() != DatedTable.NO_REGION);
    header(
        Stream.concat(
            Stream.of(
                    "date",
                    regional ? "region" : "",
                    byAge ? "age" : "",
                    uneven ? DatedTable.LAST_DATE : "")
                .filter(name -> !name.isEmpty()),
            columns.stream()
                .map(
                    name ->
                        counts && name.matches("(?i)cases|deaths")
                            ? name.toLowerCase(Locale.ROOT)
                            : name)));
    rows.forEach(
        (key, cells) -> {
          out.text(key.first().toString());

          if (regional) {
            out.text(key.region() == DatedTable.NO_REGION ? Regions.ALL : regions.id(key.region()));
          }
          if (byAge) {
            out.text(ages.get(key.age()));
          }
          if (uneven) {
            out.text(key.last().toString());
          }
          Arrays.stream(cells).forEach(cell -> out.text(Objects.requireNonNullElse(cell, "")));
          out.endRow();
        });
  }

  /** The first days of a table's rows, of which there must be one. */
  private NavigableSet<LocalDate> dates(DatedTable table) {
    NavigableSet<LocalDate> dates =
        table.columns().stream()
            .flatMap(name -> table.written(name).values().stream())
            .flatMap(cells -> cells.keySet().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    if (dates.isEmpty()) {
      throw settings.problem(
          "no row has both a date and a region"
              + (settings.has("regions") ? " that 'regions' lists" : ""),
          "Check the columns that were chosen for them.");
    }
    return dates;
  }

  /** Adds each column's text. */
  private void addRows(
      Map<RowKey, String[]> rows,
      DatedTable table,
      int age,
      Regions regions,
      boolean counts,
      Timeline timeline) {
    List<String> columns = List.copyOf(table.columns());
    Observations observations = new Observations(settings, table, true);
    BiFunction<DatedTable.Span, Integer, String[]> row =
        (span, region) ->
            rows.computeIfAbsent(
                new RowKey(span.first(), region, age, span.last()),
                key -> new String[columns.size()]);
    for (int k = 0; k < columns.size(); k++) {
      int column = k;
      String name = columns.get(k);
      if (!settings.flag("cumulative") && !settings.has("aggregate")) {
        table
            .written(name)
            .forEach(
                (region, cells) ->
                    cells.forEach(
                        (date, text) -> {
                          if (!date.isBefore(timeline.start())) {
                            row.apply(table.span(name, region, date), region)[column] = text;
                          }
                        }));
      }
      table
          .series(name)
          .forEach(
              (region, series) -> {
                Observations.Counts values =
                    observations.values(name, region, series, true, timeline, 0);
                if (counts) {
                  observations.tidy(
                      values, name, region < 0 ? Regions.ALL : regions.id(region), timeline);
                }
                values
                    .values()
                    .forEach(
                        (day, value) ->
                            row.apply(
                                        new DatedTable.Span(
                                            timeline.date(day),
                                            timeline.date(values.spans().end(day) - 1)),
                                        region)[column] =
                                Numbers.shortest(value));
              });
    }
    observations.warn(inputs);
  }

  /** Says which days the rows cover, up to the table's {@code last}. */
  private void describe(
      NavigableMap<RowKey, String[]> rows,
      DatedTable table,
      Observations observations,
      boolean uneven,
      LocalDate last) {
    Cadence cadence = observations.cadence;
    LocalDate to = Collections.max(rows.keySet().stream().map(RowKey::last).toList());
    if (cadence != table.cadence() && to.isBefore(last)) {
      inputs.warn(
          settings.place(),
          "the days from "
              + to.plusDays(1)
              + " to "
              + last
              + " make no whole "
              + cadence.label()
              + ", and are left out.");
    }
    LocalDate complete = last.minusDays(observations.incompleteDays());
    if (to.isAfter(complete)) {
      inputs.warn(
          settings.place(),
          "the rows that end after " + complete + " are incomplete, and a fit leaves them out.");
    }
    if (uneven || cadence != Cadence.DAY) {
      spans =
          Optional.of(
              "Each row is the "
                  + (uneven
                      ? "days from its date to its lastDate"
                      : cadence == Cadence.MONTH
                          ? "month that begins on its date"
                          : cadence.days() + " days that begin on its date")
                  + ", from "
                  + rows.firstKey().first()
                  + " to "
                  + to
                  + " in all.");
    }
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
    String whole = settings.text("aggregate", "day");
    return settings.problem(
        "nothing is left, since "
            + (whole.equals("day")
                ? "no running total has one before it"
                : "no "
                    + whole
                    + " has a count for all "
                    + (whole.equals("week") ? "seven" : "its")
                    + " days"),
        "If an absent row means that nothing was reported, say missing: zero."
            + (table.cadence() == Cadence.DAY && !whole.equals("day")
                ? " If the rows are "
                    + whole
                    + "s, say period: "
                    + whole
                    + " in place of 'aggregate'."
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
