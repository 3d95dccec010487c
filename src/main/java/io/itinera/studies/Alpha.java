package io.itinera.studies;

import io.itinera.table.CsvOutput;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.Precision;

/**
 * S-gene failures and cases in England, and Denmark's genomes, as Alpha replaced earlier variants.
 */
final class Alpha {
  private static final LocalDate LAST = LocalDate.of(2021, 1, 4);

  /** The statistical regions that the tests' NHS regions join. */
  private static final Map<String, String> JOINED =
      Map.of(
          "East Midlands",
          "Midlands",
          "West Midlands",
          "Midlands",
          "North East",
          "North East and Yorkshire",
          "Yorkshire and The Humber",
          "North East and Yorkshire");

  private Alpha() {}

  static void prepare(StudyFiles files) {
    denmark(files);
    england(files);
  }

  private static void denmark(StudyFiles files) {
    try (CsvOutput csv = files.csv("denmark.csv", "week_start", "region", "alpha", "sequenced")) {
      files.read(
          "data_denmark_20210216.csv",
          ',',
          row -> {
            if (!row.text("Region").equals("Whole Denmark")) {
              csv.text(
                      LocalDate.parse(row.text("Week") + "-1", DateTimeFormatter.ISO_WEEK_DATE)
                          .toString())
                  .text(row.text("Region").replace("\u00e6", "ae"))
                  .shortest(row.number("yes"))
                  .shortest(row.number("total"))
                  .endRow();
            }
          });
    }
  }

  private static void england(StudyFiles files) {
    DatedCounts shares = new DatedCounts("share");
    files.read(
        "sgtfvoc.csv",
        row -> shares.add(row.date("date"), row.text("nhs_name"), row.number("sgtfv")));
    DatedCounts cases = cases(files);
    try (CsvOutput csv =
        files.csv(
            "england.csv", "date", "region", "sgtf", "other", "alpha_share_of_sgtf", "cases")) {
      files.read(
          "sgtf-2021-01-18.csv",
          row -> {
            LocalDate date = row.date("date");
            String region = row.text("nhs_name");
            if (!date.isAfter(LAST)) {
              csv.text(date.toString())
                  .text(region)
                  .shortest(row.number("sgtf"))
                  .shortest(row.number("other"))
                  .shortest(Precision.round(shares.get(date, region, 0), 5))
                  .shortest(cases.get(date, region, 0))
                  .endRow();
            }
          });
    }
  }

  /** Sums over local authorities. */
  private static DatedCounts cases(StudyFiles files) {
    RObject table = RdsReader.read(files.raw("utla_cases.rds"));
    List<LocalDate> dates = table.column("date").dates();
    List<String> regions = table.column("region").texts();
    double[] counts = table.column("cases_new").numbers();
    DatedCounts cases = new DatedCounts("cases");
    for (int row = 0; row < counts.length; row++) {
      if (!Double.isNaN(counts[row])) {
        String region = regions.get(row);
        cases.add(dates.get(row), JOINED.getOrDefault(region, region), counts[row]);
      }
    }
    return cases;
  }
}
