package io.itinera.studies;

import static java.util.Objects.requireNonNull;

import io.itinera.table.CsvOutput;
import io.itinera.table.Table;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Public stand-ins for the data of Ensoy-Musoro et al. (2023). */
final class Belgium {
  static final Conversion OUTLINES = new Conversion("muntymap.RDS", Outlines.FILE);

  /** By the first digit of the NIS code, or the first two in the former province of Brabant. */
  private static final Map<String, String> PROVINCES =
      Map.ofEntries(
          Map.entry("1", "Antwerpen"),
          Map.entry("21", "Brussels"),
          Map.entry("23", "VlaamsBrabant"),
          Map.entry("24", "VlaamsBrabant"),
          Map.entry("25", "BrabantWallon"),
          Map.entry("3", "WestVlaanderen"),
          Map.entry("4", "OostVlaanderen"),
          Map.entry("5", "Hainaut"),
          Map.entry("6", "Liège"),
          Map.entry("7", "Limburg"),
          Map.entry("8", "Luxembourg"),
          Map.entry("9", "Namur"));

  private Belgium() {}

  static void prepare(StudyFiles files) {
    Set<String> ids = new TreeSet<>();
    try (CsvOutput csv = files.csv("regions.csv", "id", "name", "population")) {
      files.read(
          "pop_munty.csv",
          row -> {
            if (row.text("AGEGROUP").equals("All") && row.text("SEX").equals("All")) {
              ids.add(row.text("CD_REFNIS"));
              csv.text(row.text("CD_REFNIS"))
                  .text(row.text("MUNTY"))
                  .shortest(row.number("POPULATION"))
                  .endRow();
            }
          });
    }
    try (CsvOutput csv = files.csv("provinces.csv", "id", "province")) {
      for (String id : ids) {
        String prefix = id.substring(0, id.startsWith("2") ? 2 : 1);
        csv.text(id).text(requireNonNull(PROVINCES.get(prefix))).endRow();
      }
    }
    try (CsvOutput csv = files.csv("mobility.csv.gz", "origin", "destination", "trips")) {
      files.read(
          "mobility_municipalities_2011_sorted.csv",
          row -> {
            Table table = row.table();
            for (int column = 1; column < table.columns().size(); column++) {
              if (table.number(column) > 0 && !table.columns().get(column).equals(table.text(0))) {
                csv.text(table.text(0))
                    .text(table.columns().get(column))
                    .shortest(table.number(column))
                    .endRow();
              }
            }
          });
    }
    cases(files, ids);
    if (!OUTLINES.standsIn(files.folder())) {
      outlines(files);
    }
  }

  /** R's package sf keeps a multipolygon as lists of polygons, of rings, of x and then y. */
  private static void outlines(StudyFiles files) {
    RObject map = RdsReader.read(files.raw(OUTLINES.source()));
    List<String> ids = map.column("cd_munty_refnis").texts();
    List<RObject> shapes = map.column("geometry").items();
    Outlines outlines = new Outlines();
    for (int row = 0; row < ids.size(); row++) {
      outlines.add(
          ids.get(row),
          shapes.get(row).items().stream()
              .map(polygon -> polygon.items().stream().map(Belgium::ring).toList())
              .toList());
    }
    outlines.write(files);
  }

  private static double[] ring(RObject matrix) {
    double[] columns = matrix.numbers();
    double[] ring = new double[columns.length];
    Arrays.setAll(ring, i -> columns[i % 2 * (columns.length / 2) + i / 2]);
    return ring;
  }

  /** Changes in the published totals. A total is lowered to any later one, and "under 5" is 4. */
  private static void cases(StudyFiles files, Set<String> ids) {
    NavigableMap<LocalDate, Map<String, Double>> totals = new TreeMap<>();
    for (String name : files.list("totals")) {
      Map<String, Double> ofDay = new HashMap<>();
      files.read(
          "totals/" + name,
          row ->
              ofDay.put(row.text("NIS5"), row.table().count(row.table().require("CASES")).high()));
      totals.put(
          LocalDate.parse(name.replaceAll(".*_|\\.csv", ""), DateTimeFormatter.BASIC_ISO_DATE),
          ofDay);
    }
    DatedCounts cases = new DatedCounts("cases");
    for (String id : ids) {
      LocalDate later = totals.lastKey();
      double total = totals.lastEntry().getValue().getOrDefault(id, 0.0);
      for (Map.Entry<LocalDate, Map<String, Double>> day : totals.descendingMap().entrySet()) {
        double earlier = Math.min(total, day.getValue().getOrDefault(id, 0.0));
        cases.add(later, id, total - earlier);
        later = day.getKey();
        total = earlier;
      }
    }
    cases.write(files, "observed.csv", totals.firstKey().plusDays(1), totals.lastKey(), 1);
  }
}
