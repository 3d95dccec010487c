package io.itinera.studies;

import io.itinera.table.CsvOutput;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.util.Precision;

/**
 * S-gene failures and cases in England, and Denmark's genomes, as Alpha replaced earlier variants.
 */
final class Alpha {
  private static final String CASES = "cases.csv";
  private static final int REGIONS = 7;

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
    Optional<DatedCounts> cases = cases(files);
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
                  .shortest(cases.map(counts -> counts.get(date, region, 0)).orElse(Double.NaN))
                  .endRow();
            }
          });
    }
  }

  private static Optional<DatedCounts> cases(StudyFiles files) {
    if (!Files.exists(files.raw(CASES))) {
      files.want(
          "England's cases are kept only as an R file: data/utla_cases.rds in"
              + " https://github.com/epiforecasts/covid19.sgene.utla.rt, at commit d1e05510. Save"
              + " it as CSV, with the columns date, region and cases_new, as "
              + files.raw(CASES)
              + ", and repeat this command with --force. Until then england.csv has only the tests,"
              + " which are all that the forecast needs.");
      return Optional.empty();
    }
    DatedCounts cases = new DatedCounts("cases");
    files.read(
        CASES,
        row -> {
          if (!row.table().isMissing(row.table().require("cases_new"))) {
            cases.add(
                row.date("date"),
                JOINED.getOrDefault(row.text("region"), row.text("region")),
                row.number("cases_new"));
          }
        });
    cases.requireCover(files.raw(CASES), REGIONS, LAST);
    return Optional.of(cases);
  }
}
