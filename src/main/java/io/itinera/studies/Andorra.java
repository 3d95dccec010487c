package io.itinera.studies;

import static java.util.Objects.requireNonNull;

import io.itinera.table.CsvOutput;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Precision;

/**
 * The series of Berke et al. (2022), daily and as the centred weekly means that their model reads.
 */
final class Andorra {
  private static final LocalDate FIRST = LocalDate.of(2020, 3, 2);
  private static final int DAYS = 183;

  /** The days without phone records, each gap's first and last. */
  private static final int[][] GAPS = {{day(6, 28), day(6, 29)}, {day(7, 21), day(7, 27)}};

  /** Old infections that May's antibody survey found, which were announced on 2 June. */
  private static final int SURVEY_CASES = 78;

  private Andorra() {}

  private static int day(int month, int day) {
    return (int) ChronoUnit.DAYS.between(FIRST, LocalDate.of(2020, month, day));
  }

  static void prepare(StudyFiles files) {
    double[] cases = reports(files, "confirmed");
    cases[day(6, 2)] -= SURVEY_CASES;
    double[] trips = phones(files, "trips.csv", "total trips");
    double[] entrances = phones(files, "entrance_departure_6_day_window.csv", "entrance_");
    List<double[]> columns =
        List.of(
            cases,
            reports(files, "deaths"),
            trips,
            entrances,
            phones(files, "entrance_departure_6_day_window.csv", "departures_"),
            phones(files, "presence_6_day_window.csv", "all"));
    try (CsvOutput csv =
        files.csv(
            "daily.csv",
            "date",
            "cases",
            "deaths",
            "trips",
            "entrances",
            "departures",
            "present")) {
      for (int day = 0; day < DAYS; day++) {
        csv.text(FIRST.plusDays(day).toString());
        for (double[] column : columns) {
          csv.shortest(column[day]);
        }
        csv.endRow();
      }
    }
    double[] cumulative = cases.clone();
    Arrays.parallelPrefix(cumulative, Double::sum);
    try (CsvOutput csv =
        files.csv("smoothed.csv", "date", "cumulative_cases", "trips", "entrances")) {
      for (int day = 3; day < DAYS - 3; day++) {
        csv.text(FIRST.plusDays(day).toString());
        for (double[] column : List.of(cumulative, trips, entrances)) {
          csv.shortest(Precision.round(StatUtils.mean(column, day - 3, 7), 4));
        }
        csv.endRow();
      }
    }
  }

  private static double[] reports(StudyFiles files, String kind) {
    Map<LocalDate, Double> totals = new HashMap<>();
    files.read(
        "time_series_covid19_" + kind + "_global.csv",
        row -> {
          if (row.text("Country/Region").equals("Andorra")) {
            row.table()
                .datedColumns()
                .forEach((column, date) -> totals.put(date, row.table().number(column)));
          }
        });
    return IntStream.range(0, DAYS)
        .mapToDouble(
            day ->
                requireNonNull(totals.get(FIRST.plusDays(day)))
                    - requireNonNull(totals.get(FIRST.plusDays(day - 1))))
        .toArray();
  }

  /** A gap takes the mean of the weeks on either side. */
  private static double[] phones(StudyFiles files, String file, String prefix) {
    double[] values = new double[DAYS];
    files.read(
        file,
        row -> {
          long day = ChronoUnit.DAYS.between(FIRST, row.date("date"));
          if (day >= 0 && day < DAYS) {
            values[(int) day] = row.sum(prefix);
          }
        });
    for (int[] gap : GAPS) {
      Arrays.fill(
          values,
          gap[0],
          gap[1] + 1,
          Math.rint(
              (StatUtils.sum(values, gap[0] - 7, 7) + StatUtils.sum(values, gap[1] + 1, 7)) / 14));
    }
    return values;
  }
}
