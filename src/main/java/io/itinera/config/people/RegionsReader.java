package io.itinera.config.people;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.Lookup;
import io.itinera.config.tables.Summands;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Region;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the table of regions. */
public final class RegionsReader {
  private static final long MOST_PEOPLE = 2_000_000_000;
  private static final int MOST_REGIONS = 100_000;
  private static final String[] COLUMNS = {"id", "population", "name", "latitude", "longitude"};

  public static final Pattern TOTAL =
      Pattern.compile(
          "(?i)(grand )?(total(s|e|es| nacional| general)?|sum|summe|gesamt|totaal|world):?");

  /** A region as its rows have it. The population is NaN if any is missing. */
  public record Entry(
      String id, String name, double population, double latitude, double longitude) {
    /** The place of several rows is their mean, by population. */
    Entry plus(Entry other) {
      double share = other.population / Math.max(1, population + other.population);
      return new Entry(
          id,
          name.equals(other.name) ? name : id,
          population + other.population,
          latitude + share * (other.latitude - latitude),
          longitude + share * (other.longitude - longitude));
    }
  }

  private RegionsReader() {}

  public static Regions read(Node node, Inputs inputs) {
    return new Regions(
        entries(node, inputs).stream()
            .map(
                entry ->
                    new Region(
                        entry.id(),
                        entry.name(),
                        (int) entry.population(),
                        entry.latitude(),
                        entry.longitude()))
            .toList());
  }

  /** In order of id. Populations are missing only when a table is being shown. */
  public static List<Entry> entries(Node node, Inputs inputs) {
    if (PeopleTable.isNamedIn(node)) {
      return counted(PeopleTable.source(node, inputs));
    }
    TableSource source =
        new TableSource(node, inputs, "missing", Summands.KEY).allowInline(COLUMNS);
    boolean skip = source.rule("missing", "refuse", "skip").equals("skip");
    Lookup lookup = new Lookup(source.settings().orEmpty("lookup"), inputs);
    Map<String, Entry> regions = new TreeMap<>();
    double people = 0;
    long summed = 0;
    Summands summands = new Summands(source);
    try (Table table = source.open().watchingForDuplicates()) {
      int id = table.require("id");
      int population = table.require("population");
      int[] optional = Stream.of(COLUMNS).skip(2).mapToInt(table::find).toArray();
      summands.begin(
          table,
          IntStream.of(id),
          IntStream.concat(IntStream.of(population), Arrays.stream(optional)));
      // Rows for one region make sense only if something, such as an age, tells them apart.
      boolean split =
          source.settings().has("lookup")
              || inputs.isShowing()
              || table.columns().stream()
                  .anyMatch(
                      name ->
                          !name.isEmpty() && Stream.of(COLUMNS).noneMatch(name::equalsIgnoreCase));
      while (table.next()) {
        String key = id(lookup.coarser(table.text(id)), table.place(id));
        double residents =
            table.isMissing(population) && (skip || inputs.isShowing())
                ? Double.NaN
                : population(source, table, population);
        people += Double.isNaN(residents) ? 0 : residents;
        if ((people > MOST_PEOPLE && !inputs.isShowing())
            || (regions.size() == MOST_REGIONS && !regions.containsKey(key))) {
          throw table
              .place(population)
              .problem(
                  "the table goes past "
                      + Numbers.readable(MOST_PEOPLE)
                      + " people or "
                      + Numbers.readable(MOST_REGIONS)
                      + " regions",
                  "Keep fewer regions with 'where', or merge them with 'lookup'.");
        }
        if (regions.containsKey(key) && !split) {
          throw table
              .place(id)
              .problem("region '" + key + "' is listed twice", "Keep one row for each region.");
        }
        summands.add(Summands.key(key.hashCode(), key.length()), table, residents);
        summed += regions.containsKey(key) ? 1 : 0;
        regions.merge(
            key,
            new Entry(
                key,
                optional[0] < 0 || table.text(optional[0]).isEmpty()
                    ? key
                    : table.text(optional[0]),
                residents,
                degrees(source, table, optional[1], "latitude", 90),
                degrees(source, table, optional[2], "longitude", 360)),
            Entry::plus);
      }
    }
    if (summands.review().isEmpty() && summed > 0 && !source.settings().has("lookup")) {
      inputs.warn(
          node.place(),
          summed
              + " rows have the id of an earlier one, and are added to it. If some are totals or"
              + " other years, choose rows with 'where'.");
    }
    return reviewed(regions.values(), skip, node, inputs);
  }

  /** From a table with a row for each person. */
  private static List<Entry> counted(TableSource source) {
    Lookup lookup = new Lookup(source.settings().orEmpty("lookup"), source.inputs);
    Map<String, Entry> regions = new TreeMap<>();
    for (PeopleTable.Residents residents : PeopleTable.of(source).byRegion(source)) {
      String key = id(lookup.coarser(residents.id()), residents.place());
      regions.merge(
          key, new Entry(key, key, residents.people(), Double.NaN, Double.NaN), Entry::plus);
      if (regions.size() > MOST_REGIONS) {
        throw residents
            .place()
            .problem(
                "the table goes past " + Numbers.readable(MOST_REGIONS) + " regions",
                "Keep fewer regions with 'where', or merge them with 'lookup'.");
      }
    }
    return List.copyOf(regions.values());
  }

  private static String id(String key, Place place) {
    if (key.isEmpty()
        || key.equals(Regions.ALL)
        || (TOTAL.matcher(key).matches() && key.toLowerCase(Locale.ROOT).contains("tota"))) {
      throw place.problem(
          key.isEmpty() ? "the id is missing" : "'" + key + "' stands for the sum over regions",
          "Give the region an id of its own, or leave out a row of totals with except: {id: '"
              + key
              + "'}.");
    }
    return key;
  }

  private static double population(TableSource source, Table table, int column) {
    if (table.isMissing(column)) {
      throw table
          .place(column)
          .problem(
              "the population is missing",
              "Fill it in, or leave such regions out with missing: skip.");
    }
    double residents = source.number(table, column);
    // 12.000 is twelve thousand in half of Europe, whatever the other columns do.
    boolean doubtful =
        residents < 1000
            && table.text(column).matches("\\d{1,3}[.,]\\d{3}")
            && !source.settings().has("decimal");
    if (residents < 0 || residents != Math.rint(residents) || doubtful) {
      throw table
          .place(column)
          .problem(
              "the population is " + table.text(column),
              "Use a whole number of 0 or more."
                  + (doubtful
                      ? " If that has a thousands separator, say decimal: "
                          + (table.text(column).contains(".") ? "comma." : "point.")
                      : ""));
    }
    return residents;
  }

  private static List<Entry> reviewed(
      Collection<Entry> entries, boolean skip, Node node, Inputs inputs) {
    List<Entry> known =
        entries.stream()
            .filter(entry -> skip ? entry.population() > 0 : entry.population() >= 0)
            .toList();
    List<String> empty =
        known.stream().filter(entry -> entry.population() == 0).map(Entry::id).toList();
    if (!empty.isEmpty()) {
      inputs.warn(
          node.place(),
          "nobody lives in "
              + Spelling.list(empty)
              + ", so people can only visit there. To leave such regions out, say missing: skip.");
    }
    if (known.size() == empty.size()) {
      throw node.problem(
          "there are no regions with people", "Add a row with an id and a population.");
    }
    if (known.size() < entries.size()) {
      inputs.warn(
          node.place(),
          (entries.size() - known.size())
              + " regions have no population"
              + (skip
                  ? ", and are left out."
                  : ". A scenario refuses them, unless it says missing: skip."));
    }
    double people = known.stream().mapToDouble(Entry::population).sum();
    known.stream()
        .filter(
            entry ->
                2 * entry.population() == people
                    && (known.size() > 3 || TOTAL.matcher(entry.id()).matches()))
        .forEach(
            entry ->
                inputs.warn(
                    node.place(),
                    "region '"
                        + entry.id()
                        + "' has exactly as many people as all the others. If it is their total,"
                        + " leave it out with 'except'."));
    return skip ? known : List.copyOf(entries);
  }

  private static double degrees(
      TableSource source, Table table, int column, String name, int most) {
    double degrees =
        column < 0 || table.isMissing(column)
            ? Double.NaN
            : source.isInline() ? source.number(table, column) : table.smallNumber(column);
    if (Math.abs(degrees) > most) {
      throw table
          .place(column)
          .problem(
              "the " + name + " is " + table.text(column),
              "Use degrees, from -" + most + " to " + most + ".");
    }
    return degrees;
  }
}
