package io.itinera.config.tables;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.people.Regions;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Matches the ids of one table to regions, and accounts for every id that it cannot. */
public final class RegionMatcher {
  public static final int UNKNOWN = -2;

  private static final Pattern NUMERIC = Pattern.compile("0*(\\d+)(?:\\.0+)?");
  private static final Pattern CODES = Pattern.compile("\\d{1,20}(, \\d{1,20}){1,5}");
  private static final int MOST_LISTED = 8;
  private static final int MOST_REMEMBERED = 2_000_000;

  private final Regions regions;
  private final Node settings;
  private final Inputs inputs;
  private final Lookup lookup;
  private final Map<String, Integer> known = new HashMap<>();
  private final Map<String, long[]> unknown = new LinkedHashMap<>();
  private final Map<String, String> repaired = new LinkedHashMap<>();
  private @Nullable Map<String, Optional<String>> byNumber;
  private final Map<String, String> joined = new LinkedHashMap<>();
  private final Set<String> joinedLengths = new HashSet<>();
  private final Set<String> unknownInRow = new HashSet<>();
  private @Nullable Table latestTable;
  private long latestRow;
  private long unknownRows;
  private @Nullable Place firstUnknown;

  /** {@code settings} may have a {@code lookup}, and a rule for the {@code unknown}. */
  public RegionMatcher(Regions regions, Node settings, Inputs inputs) {
    this.regions = regions;
    this.settings = settings;
    this.inputs = inputs;
    lookup = new Lookup(settings.orEmpty("lookup"), inputs);
  }

  /** An id as a spreadsheet would leave it. */
  static String asNumber(String id) {
    Matcher number = NUMERIC.matcher(id);
    return id.length() < 40 && number.matches() ? number.group(1) : id;
  }

  /** Some ids by what a spreadsheet would leave of them; empty where that is the same for two. */
  static Map<String, Optional<String>> byNumber(Collection<String> ids) {
    return ids.stream()
        .collect(
            Collectors.toMap(
                RegionMatcher::asNumber, Optional::of, (one, other) -> Optional.empty()));
  }

  public int match(Table table, int column) {
    String id = table.text(column);
    Integer region = known.get(id);
    if (region != null) {
      return region;
    }
    // A row may have two ids, and counts once.
    if (!table.equals(latestTable) || table.rowsRead() != latestRow) {
      latestTable = table;
      latestRow = table.rowsRead();
      unknownInRow.clear();
    }
    return account(id, table.place(column));
  }

  /** The index of a region, or {@link #UNKNOWN}. */
  public int match(String id, Place place) {
    unknownInRow.clear();
    return account(id, place);
  }

  private int account(String id, Place place) {
    int region = find(id);
    if (joined.containsKey(id)
        && joinedLengths.add(id.substring(id.indexOf(',')).replaceAll("\\d", "0"))
        && joinedLengths.size() > 1) {
      throw place.problem(
          "the parts of '"
              + id
              + "' and '"
              + joined.keySet().iterator().next()
              + "' differ in length, so they cannot just be run together",
          "Give the digits of each part, as in digits: {region: [2, 3]}.");
    }
    if (region >= 0 && known.size() < MOST_REMEMBERED) {
      known.put(id, region);
    } else if (region < 0 && unknownInRow.add(id)) {
      unknownRows += unknownInRow.size() == 1 ? 1 : 0;
      firstUnknown = firstUnknown == null ? place : firstUnknown;
      unknown
          .computeIfAbsent(
              unknown.size() < MOST_REMEMBERED ? lookup.coarser(id) : "others", key -> new long[1])[
          0]++;
    }
    return region;
  }

  /** As {@link #match}, without keeping account of a failure. */
  public int find(String written) {
    int region = findWhole(written);
    if (region < 0 && CODES.matcher(written).matches()) {
      region = findWhole(written.replace(", ", ""));
      if (region >= 0) {
        joined.put(written, regions.id(region));
      }
    }
    return region;
  }

  private int findWhole(String written) {
    String id = lookup.coarser(written);
    if (regions.find(id) >= 0) {
      return regions.find(id);
    }
    byNumber = byNumber == null ? byNumber(regions.ids()) : byNumber;
    Optional<String> alike = byNumber.getOrDefault(asNumber(id), Optional.empty());
    alike.ifPresent(ours -> repaired.put(id, ours));
    return alike.map(regions::find).orElse(UNKNOWN);
  }

  /** For a table whose absent rows are not known to be 0. */
  public void warnOfAbsentParts() {
    List<String> absent = lookup.absentFrom(known.keySet());
    if (!absent.isEmpty()) {
      inputs.warn(
          settings.place(),
          "'lookup' lists parts that have no row at all, so their regions are summed without them: "
              + Spelling.list(absent)
              + ". If they had none, say missing: zero.");
    }
  }

  /** Call at the end of the table. It refuses unknown regions, unless they are to be skipped. */
  public void finish() {
    finish(
        settings
            .find("unknown")
            .map(rule -> rule.choice("rule", "refuse", "skip").equals("skip"))
            .orElse(false),
        "row");
  }

  public void finish(boolean skip, String unit) {
    joined.entrySet().stream()
        .findFirst()
        .ifPresent(
            first ->
                inputs.warn(
                    settings.place(),
                    "codes in several columns are run together: '"
                        + first.getKey()
                        + "' is '"
                        + first.getValue()
                        + "'. 'digits' gives the length of each part."));
    repaired.entrySet().stream()
        .findFirst()
        .ifPresent(
            first ->
                inputs.warn(
                    settings.place(),
                    (repaired.size() == 1
                            ? "1 id differs from a region's"
                            : repaired.size() + " ids differ from the regions'")
                        + " only as a spreadsheet would change them, and are matched: '"
                        + first.getKey()
                        + "' is '"
                        + first.getValue()
                        + "'."));
    if (firstUnknown == null || inputs.discover(unknown.keySet())) {
      return;
    }

    String listed =
        unknown.entrySet().stream()
            .limit(MOST_LISTED)
            .map(
                entry ->
                    "'"
                        + entry.getKey()
                        + "' ("
                        + entry.getValue()[0]
                        + " "
                        + unit
                        + (entry.getValue()[0] == 1 ? ")" : "s)"))
            .collect(
                Collectors.joining(
                    ", ",
                    "",
                    unknown.size() > MOST_LISTED
                        ? " and " + (unknown.size() - MOST_LISTED) + " more"
                        : ""));
    if (skip || (inputs.isShowing() && unknown.keySet().equals(Set.of("")))) {
      inputs.warn(
          firstUnknown,
          Spelling.are(unknownRows, unit) + " left out for an unknown region: " + listed + ".");
      return;
    }
    throw firstUnknown.problem(
        "unknown region " + listed,
        regions.suggest(unknown.keySet().iterator().next())
            + (CODES.matcher(unknown.keySet().iterator().next()).matches()
                ? " A code in several columns may need their lengths, as in digits: {region: [2,"
                    + " 3]}."
                : "")
            + " Other ids can be mapped with 'lookup', or left out with unknown: skip.");
  }
}
