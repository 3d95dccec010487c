package io.itinera.studies;

import io.itinera.problem.Place;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Sums by date and region. A cell with no rows is 0. */
final class DatedCounts {
  private final List<String> columns;
  private final NavigableMap<LocalDate, Map<String, double[]>> rows = new TreeMap<>();
  private final Set<String> regions = new TreeSet<>();

  DatedCounts(String... columns) {
    this.columns = List.of(columns);
  }

  void add(LocalDate date, String region, double... values) {
    regions.add(region);
    double[] row =
        rows.computeIfAbsent(date, key -> new HashMap<>())
            .computeIfAbsent(region, key -> new double[values.length]);
    Arrays.setAll(row, column -> row[column] + values[column]);
  }

  LocalDate first() {
    return rows.firstKey();
  }

  double get(LocalDate date, String region, int column) {
    double[] row = rows.getOrDefault(date, Map.of()).get(region);
    return row == null ? 0 : row[column];
  }

  /** For a file that no hash vouches for, in which a gap must not pass for zeros. */
  void requireCover(Path file, int count, LocalDate last) {
    if (rows.getOrDefault(last, Map.of()).size() < count) {
      throw Place.of(file)
          .problem(
              "some of the " + count + " regions have no row for " + last,
              "Move it away and repeat the command, which then gets the published table.");
    }
  }

  /** Writes every region on every {@code step}th day, the first and last included. */
  void write(StudyFiles files, String name, LocalDate first, LocalDate last, int step) {
    try (CsvOutput csv =
        files.csv(
            name,
            Stream.concat(Stream.of("date", "region"), columns.stream()).toArray(String[]::new))) {
      for (LocalDate date = first; !date.isAfter(last); date = date.plusDays(step)) {
        for (String region : regions) {
          csv.text(date.toString()).text(region);
          for (int column = 0; column < columns.size(); column++) {
            csv.shortest(get(date, region, column));
          }
          csv.endRow();
        }
      }
    }
  }
}
