package io.itinera.config.tidy;

import static java.util.Objects.requireNonNull;

import io.itinera.config.counts.DatedTable;
import io.itinera.config.counts.Observations;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.people.AgeTable;
import io.itinera.config.people.ContactTable;
import io.itinera.config.people.RegionsReader;
import io.itinera.config.tables.AgeLabels;
import io.itinera.config.tables.TableSource;
import io.itinera.config.travel.TripsReader;
import io.itinera.model.people.Regions;
import io.itinera.model.travel.TripMatrix;
import io.itinera.problem.Place;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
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

  private final Node settings;
  private final Inputs inputs;
  private final CsvOutput out;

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
      default -> {
        return new TidySeries(settings, table.inputs, out).write(kind.equals("observed"));
      }
    }
    return Optional.empty();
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

  private CsvOutput value(double value) {
    return Double.isNaN(value) ? out.text("") : out.shortest(value);
  }

  private void regions() {
    List<RegionsReader.Entry> entries = RegionsReader.entries(settings, inputs);
    boolean named = entries.stream().anyMatch(entry -> !entry.name().equals(entry.id()));
    boolean located = entries.stream().anyMatch(entry -> !Double.isNaN(entry.latitude()));
    out.header(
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

  private void mobility() {
    Function<Inputs, TableSource> source =
        account ->
            new TableSource(settings, account, TableSource.keys(TripsReader.KEYS, "regions"));
    Regions regions =
        NamedRegions.of(
            settings,
            inputs,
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
    out.header(Stream.of("date", "origin", "destination", "trips").skip(dated ? 0 : 1));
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

  private void ages() {
    if (!settings.has("regions") && !AgeTable.isRegional(settings, inputs)) {
      out.header(Stream.of("age", "population"));
      AgeTable.groups(settings, inputs)
          .forEach((age, people) -> out.text(age).shortest(people).endRow());
      return;
    }
    Regions regions =
        NamedRegions.of(
            settings,
            inputs,
            (none, account) ->
                requireNonNull(AgeTable.byRegion(settings, none, List.of(), account)));
    Map<Integer, Map<String, Double>> people =
        AgeTable.byRegion(settings, regions, List.of(), inputs);
    out.header(Stream.of("region", "age", "population"));
    people.forEach(
        (region, groups) ->
            groups.forEach(
                (age, count) -> out.text(regions.id(region)).text(age).shortest(count).endRow()));
  }

  private void contacts() {
    ContactTable table = ContactTable.read(settings, inputs);
    out.header(Stream.concat(Stream.of("age"), table.labels().stream()));
    IntStream.range(0, table.labels().size())
        .forEach(
            row -> {
              Arrays.stream(table.contacts()[row])
                  .forEach(out.text(table.labels().get(row))::shortest);
              out.endRow();
            });
  }
}
