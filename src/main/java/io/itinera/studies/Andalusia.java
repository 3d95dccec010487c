package io.itinera.studies;

import static java.util.Objects.requireNonNull;

import io.itinera.table.CsvOutput;
import java.nio.file.Files;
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
  private static final String COUNTS = "isciii_province_age_2020.csv.gz";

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
    counts(files, ids);
  }

  private static String id(StudyFiles.Row row, String column) {
    return String.format(Locale.ROOT, "%02d", (int) row.number(column));
  }

  private static boolean crosses(StudyFiles.Row row, String origin, String destination) {
    return !id(row, origin).equals(id(row, destination))
        && PROVINCES.containsAll(List.of(id(row, origin), id(row, destination)));
  }

  private static void counts(StudyFiles files, Map<String, String> ids) {
    if (!Files.exists(files.raw(COUNTS))) {
      files.want(
          "The ISCIII's cases and deaths are kept only as an R file: data/sciii.rds in"
              + " https://github.com/escovid19data/cfr, at commit 73d3df68. Save it as gzipped CSV,"
              + " with the columns province, date, num_casos and num_def, as "
              + files.raw(COUNTS)
              + ", and repeat this command.");
      return;
    }
    DatedCounts counts = new DatedCounts("cases", "deaths");
    files.read(
        COUNTS,
        row -> {
          String id = ids.get(row.text("province"));
          if (id != null) {
            counts.add(row.date("date"), id, row.number("num_casos"), row.number("num_def"));
          }
        });
    LocalDate last = LocalDate.of(2020, 12, 31);
    counts.requireCover(files.raw(COUNTS), PROVINCES.size(), last);
    counts.write(files, "observed.csv", LocalDate.of(2020, 1, 1), last, 1);
  }
}
