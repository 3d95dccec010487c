package io.itinera.studies;

import static java.util.Objects.requireNonNull;

import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.util.Precision;

/** Counts and populations as in Rapti et al. (2023), and two substitutes for their daily trips. */
final class Andalusia {
  private static final Set<String> PROVINCES =
      Set.of("04", "11", "14", "18", "21", "23", "29", "41");
  static final Conversion COUNTS =
      new Conversion("sciii.rds", StudyFiles.RAW + "/isciii_province_age_2020.csv.gz");
  private static final LocalDate LAST = LocalDate.of(2020, 12, 31);

  /**
   * From here on the INE's flows are of Wednesdays and Sundays; before, they are of another study.
   */
  private static final LocalDate FIRST_FLOWS = LocalDate.of(2020, 6, 24);

  private Andalusia() {}

  static void prepare(StudyFiles files) {
    Map<String, Double> people = new HashMap<>();
    Map<String, String> ids = new HashMap<>();
    try (CsvOutput csv = files.csv("regions.csv", "id", "name", "population")) {
      files.read(
          "province-population.csv",
          ',',
          row -> {
            String[] province = row.text("Provincias").split(" ", 2);
            if (PROVINCES.contains(province[0])
                && row.text("Sexo").equals("Total")
                && row.text("Periodo").equals("2020")) {
              people.put(province[0], row.number("Total"));
              ids.put(province[1], province[0]);
              csv.text(province[0]).text(province[1]).shortest(row.number("Total")).endRow();
            }
          });
    }
    try (CsvOutput csv = files.csv("mobility.csv", "date", "origin", "destination", "trips")) {
      files.read(
          "flows.csv",
          row -> {
            if (!row.date("time").isBefore(FIRST_FLOWS) && crosses(row, "origin", "dest")) {
              csv.text(row.date("time").toString())
                  .text(id(row, "origin"))
                  .text(id(row, "dest"))
                  .shortest(row.number("count"))
                  .endRow();
            }
          });
    }
    try (CsvOutput csv = files.csv("mobility_static.csv", "origin", "destination", "trips")) {
      files.read(
          "R_mobility_matrix.csv",
          row -> {
            if (crosses(row, "source_idx", "target_idx")) {
              double trips =
                  row.number("ratio") * requireNonNull(people.get(id(row, "source_idx")));
              csv.text(id(row, "source_idx"))
                  .text(id(row, "target_idx"))
                  .shortest(Precision.round(trips, 1))
                  .endRow();
            }
          });
    }
    DatedCounts counts =
        COUNTS.standsIn(files.folder()) ? convertedCounts(files, ids) : counts(files, ids);
    counts.write(files, "observed.csv", LocalDate.of(2020, 1, 1), LAST, 1);
  }

  private static String id(StudyFiles.Row row, String column) {
    return String.format(Locale.ROOT, "%02d", (int) row.number(column));
  }

  private static boolean crosses(StudyFiles.Row row, String origin, String destination) {
    return !id(row, origin).equals(id(row, destination))
        && PROVINCES.containsAll(List.of(id(row, origin), id(row, destination)));
  }

  /** Sums over ages. */
  private static DatedCounts counts(StudyFiles files, Map<String, String> ids) {
    RObject table = RdsReader.read(files.raw(COUNTS.source()));
    List<String> provinces = table.column("province").texts();
    List<LocalDate> dates = table.column("date").dates();
    double[] cases = table.column("num_casos").numbers();
    double[] deaths = table.column("num_def").numbers();
    DatedCounts counts = new DatedCounts("cases", "deaths");
    for (int row = 0; row < cases.length; row++) {
      String id = ids.get(provinces.get(row));
      if (id != null) {
        counts.add(dates.get(row), id, cases[row], deaths[row]);
      }
    }
    return counts;
  }

  private static DatedCounts convertedCounts(StudyFiles files, Map<String, String> ids) {
    Path file = files.folder().resolve(COUNTS.converted());
    DatedCounts counts = new DatedCounts("cases", "deaths");
    files.read(
        String.valueOf(file.getFileName()),
        row -> {
          String id = ids.get(row.text("province"));
          if (id != null) {
            counts.add(row.date("date"), id, row.number("num_casos"), row.number("num_def"));
          }
        });
    counts.requireCover(file, PROVINCES.size(), LAST);
    return counts;
  }
}
