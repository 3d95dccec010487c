package io.itinera.config.people;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.AgeRange;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.Summands;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row for each person. One reading serves the regions, the ages and every setting.
 * Of a group's id it keeps only a 64-bit hash: among ten million groups, the chance that any two
 * share one is 3 in a million.
 */
public final class PeopleTable {
  public static final String KEY = "people";

  /** The hash of a cell that names no group. */
  public static final long NO_GROUP = 0;

  /** Further columns are read again when they are asked for. */
  private static final int MOST_KEPT = 8;

  private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");

  /** A column of few texts: each row's, as an index, and where each first stands. */
  private static final class Labels {
    final Map<String, Integer> indexes = new LinkedHashMap<>();
    final List<Place> places = new ArrayList<>();
    private IntStream.Builder read = IntStream.builder();
    int[] rows = {};

    void add(Table table, int column) {
      String text = column < 0 ? "" : table.text(column);
      if (indexes.putIfAbsent(text, places.size()) == null) {
        places.add(column < 0 ? table.headerPlace() : table.place(column));
      }
      read.add(requireNonNull(indexes.get(text)));
    }

    void finish() {
      rows = read.build().toArray();
      read = IntStream.builder();
    }
  }

  private final Labels regions = new Labels();
  private final Labels ages = new Labels();
  private final boolean hasRegions;
  private final boolean hasAges;
  private final boolean hasIds;
  private final Map<Integer, long[]> hashes = new HashMap<>();

  /** What puts the rows in order: the id, or without one a hash of the whole row. */
  private final long[] keys;

  private PeopleTable(TableSource source) {
    LongStream.Builder order = LongStream.builder();
    boolean numbered = true;
    try (Table table = source.open()) {
      int region = table.find("region");
      int age = table.find("age");
      int id = table.find("id");
      hasRegions = region >= 0;
      hasAges = age >= 0;
      hasIds = id >= 0;
      int[] kept =
          IntStream.range(0, table.columns().size())
              .filter(one -> one != region && one != age && one != id)
              .filter(one -> !table.columns().get(one).isEmpty())
              .limit(MOST_KEPT)
              .toArray();
      List<LongStream.Builder> cells =
          Stream.generate(LongStream::builder).limit(kept.length).toList();
      while (table.next()) {
        regions.add(table, region);
        ages.add(table, age);
        for (int one = 0; one < kept.length; one++) {
          cells.get(one).add(group(table, kept[one]));
        }
        numbered = numbered && hasIds && WHOLE.matcher(table.text(id)).matches();
        order.add(numbered ? Long.parseLong(table.text(id)) : hasIds ? 0 : hashOfRow(table));
      }
      for (int one = 0; one < kept.length; one++) {
        hashes.put(kept[one], cells.get(one).build().toArray());
      }
    }
    regions.finish();
    ages.finish();
    keys = hasIds && !numbered ? alphabetical(source) : order.build().toArray();
  }

  /** The table is let go when memory is short, and read again if it is wanted after that. */
  public static PeopleTable of(TableSource source) {
    Kept kept = source.inputs.cached(Kept.class, List.of(source.settings()), Kept::new);
    synchronized (kept) {
      PeopleTable table = kept.table.get();
      if (table == null) {
        table = new PeopleTable(source);
        kept.table = new SoftReference<>(table);
      }
      return table;
    }
  }

  private static final class Kept {
    SoftReference<@Nullable PeopleTable> table = new SoftReference<>(null);
  }

  /** The table of a node that has {@link #KEY} and nothing else. */
  static TableSource source(Node node, Inputs inputs) {
    return new TableSource(node.allow(KEY).get(KEY), inputs);
  }

  static boolean isNamedIn(Node node) {
    return node.isMap() && node.has(KEY);
  }

  private static long group(Table table, int column) {
    return table.isMissing(column) ? NO_GROUP : hash(table.text(column), 1);
  }

  private static long hashOfRow(Table table) {
    long hash = 1;
    for (int column = 0; column < table.header().size(); column++) {
      hash = hash(table.peek(column), hash);
    }
    return hash;
  }

  private static long hash(String text, long seed) {
    long hash = Summands.key(seed, text.length());
    for (int at = 0; at < text.length(); at++) {
      hash = (hash ^ text.charAt(at)) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }

  /** The rank of each row's id. */
  private static long[] alphabetical(TableSource source) {
    List<String> ids = new ArrayList<>();
    try (Table table = source.open()) {
      int id = table.require("id");
      while (table.next()) {
        ids.add(table.text(id));
      }
    }
    String[] sorted = ids.stream().sorted().toArray(String[]::new);
    return ids.stream().mapToLong(id -> Arrays.binarySearch(sorted, id)).toArray();
  }

  /** The hash of each row's group in a column. Callers must not change the array. */
  public long[] groups(TableSource source, String name) {
    try (Table table = source.open()) {
      int column = table.require(name);
      if (hashes.containsKey(column)) {
        return hashes.get(column);
      }
      LongStream.Builder cells = LongStream.builder();
      while (table.next()) {
        cells.add(group(table, column));
      }
      return cells.build().toArray();
    }
  }

  /** The text and place of a cell, for a message. */
  public static Map.Entry<String, Place> cell(TableSource source, int row, String name) {
    try (Table table = source.open()) {
      for (int skipped = 0; skipped <= row; skipped++) {
        table.next();
      }
      return Map.entry(table.text(table.require(name)), table.place(table.require(name)));
    }
  }

  /** Gives each region's id as it is written, its people, and where it first stands. */
  List<Residents> byRegion(TableSource source) {
    require(source, hasRegions, "region");
    int[] people = new int[regions.places.size()];
    Arrays.stream(regions.rows).forEach(label -> people[label]++);
    return regions.indexes.entrySet().stream()
        .map(
            one ->
                new Residents(
                    one.getKey(), people[one.getValue()], regions.places.get(one.getValue())))
        .toList();
  }

  record Residents(String id, int people, Place place) {}

  private static void require(TableSource source, boolean present, String column) {
    if (!present) {
      try (Table table = source.open()) {
        table.require(column);
      }
    }
  }

  /** Each row's stratum, or -1 if its region is unknown and to be skipped. */
  int[] strata(TableSource source, Regions known, List<String> groups) {
    require(source, hasRegions || known.size() == 1, "region");
    require(source, hasAges || groups.size() == 1, "age");
    RegionMatcher matcher = new RegionMatcher(known, source.settings(), source.inputs);
    List<String> ids = List.copyOf(regions.indexes.keySet());
    List<String> labels = List.copyOf(ages.indexes.keySet());
    int[] regionOf = new int[ids.size()];
    int[] ageOf = new int[labels.size()];
    Arrays.fill(regionOf, hasRegions ? -1 : 0);
    Arrays.fill(ageOf, groups.size() > 1 ? -1 : 0);
    int[] strata = new int[keys.length];
    for (int row = 0; row < strata.length; row++) {
      int region = regions.rows[row];
      int age = ages.rows[row];
      if (regionOf[region] < 0) {
        regionOf[region] = matcher.match(ids.get(region), regions.places.get(region));
      }
      if (ageOf[age] < 0 && regionOf[region] >= 0) {
        ageOf[age] = ageGroup(labels.get(age), ages.places.get(age), groups);
      }
      strata[row] = regionOf[region] < 0 ? -1 : regionOf[region] * groups.size() + ageOf[age];
    }
    matcher.finish();
    return strata;
  }

  private static int ageGroup(String label, Place place, List<String> groups) {
    String years = label.replaceFirst("(?<=^\\d{1,3})\\.\\d+$", "");
    int[] covering =
        IntStream.range(0, groups.size())
            .filter(group -> AgeRange.covers(groups.get(group), years))
            .toArray();
    if (!groups.contains(label) && covering.length != 1) {
      throw place.problem(
          "the age '" + label + "' is not within one of the groups " + Spelling.list(groups),
          "Write a group's name. Years serve if the groups are named like 0-19 and 20+.");
    }
    return groups.contains(label) ? groups.indexOf(label) : covering[0];
  }

  /**
   * The row of each person. Within a stratum people are numbered in order of the column 'id', and
   * without one by the content of their rows. Refuses a table that has not the scenario's people.
   */
  public int[] rows(TableSource source, Strata strata) {
    int[] stratumOf = strata(source, strata.regions(), strata.ages().names());
    int[] counts = new int[strata.size()];
    Arrays.stream(stratumOf).filter(one -> one >= 0).forEach(stratum -> counts[stratum]++);
    for (int stratum = 0; stratum < counts.length; stratum++) {
      if (counts[stratum] != strata.population(stratum)) {
        throw mismatch(source, strata, stratum, counts[stratum]);
      }
    }
    int[] rows = new int[strata.regions().people()];
    int[] next = IntStream.range(0, strata.size()).map(strata::firstPerson).toArray();
    for (int row = 0; row < stratumOf.length; row++) {
      if (stratumOf[row] >= 0) {
        rows[next[stratumOf[row]]++] = row;
      }
    }
    for (int stratum = 0; stratum < counts.length; stratum++) {
      sort(rows, strata.firstPerson(stratum), next[stratum], source);
    }
    return rows;
  }

  private static BadInputException mismatch(
      TableSource source, Strata strata, int stratum, int rows) {
    String table =
        "{people: "
            + (source.settings().entries().size() == 1 && !source.isInline()
                ? source.settings().get("file").text()
                : "THE_SAME_TABLE")
            + "}";
    return source
        .settings()
        .problem(
            "the table has "
                + Numbers.readable(rows)
                + " people of "
                + strata.describe(stratum)
                + ", and the scenario "
                + Numbers.readable(strata.population(stratum)),
            "Count the scenario's from the table, with regions: "
                + table
                + (strata.ages().size() == 1
                    ? "."
                    : " and, under 'ages', byRegion: " + table + "."));
  }

  /** Sorts some rows by their keys. */
  private void sort(int[] rows, int from, int to, TableSource source) {
    int[] unsorted = Arrays.copyOfRange(rows, from, to);
    long[] sorted = Arrays.stream(unsorted).mapToLong(row -> keys[row]).sorted().toArray();
    // The next place for each key, by where a search finds it. Equal keys are found at one place.
    int[] next = new int[sorted.length];
    for (int at = 0; at < sorted.length; at++) {
      if (at == 0 || sorted[at] != sorted[at - 1]) {
        next[Arrays.binarySearch(sorted, sorted[at])] = at;
      }
    }
    for (int row : unsorted) {
      int at = next[Arrays.binarySearch(sorted, keys[row])]++;
      if (hasIds && at > 0 && sorted[at] == sorted[at - 1]) {
        Map.Entry<String, Place> id = cell(source, row, "id");
        throw id.getValue()
            .problem(
                "an earlier row has the id '" + id.getKey() + "' too",
                "Give each person their own, or give the column another name.");
      }
      rows[from + at] = row;
    }
  }

  /** Equal for tables that give the same rows, or the same ids, to the same people. */
  public long fingerprint(int[] rows) {
    return Arrays.stream(rows).mapToLong(row -> keys[row]).reduce(0, Summands::key);
  }
}
