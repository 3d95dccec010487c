package io.itinera.results;

import io.itinera.Fixtures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The scores of a study's backtests, each of which is run with two seeds. */
final class Backtests {
  private static final Map<String, String> MODELS =
      Map.of("with", "With mobility", "without", "Without", "actual", "With later mobility known");

  private Backtests() {}

  /** Fills in the table, the picture, and blanks such as {@code with.cases.regions}. */
  static void fill(Sheet sheet, String... steps) throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Counts|Model|WIS over naive|With seed 2|In the 50% band, %|In the 95% band, %|With"
                    + " seed 2, %"));
    for (Map<String, String> subject : scores(sheet, "with-1")) {
      String[] where = {"measure", subject.get("measure"), "level", subject.get("level")};
      for (String step : steps) {
        Map<String, String> first = scores(sheet, step + "-1", where).get(0);
        Map<String, String> second = scores(sheet, step + "-2", where).get(0);
        lines.add(
            Sheet.format(
                "%s %s|%s|%.2f|%.2f|%.0f|%.0f|%.0f",
                where[1].equals("cases") ? "Cases" : "Deaths",
                where[3].equals("all") ? "in all" : "by region",
                MODELS.get(step),
                Fixtures.number(first, "relativeWis"),
                Fixtures.number(second, "relativeWis"),
                100 * Fixtures.number(first, "coverage50"),
                100 * Fixtures.number(first, "coverage95"),
                100 * Fixtures.number(second, "coverage95")));
        String blank = String.join(".", step, where[1], where[3]);
        sheet.fill(blank, "%.2f", mean(first, second, "relativeWis"));
        sheet.fill(blank + ".covered", "%.0f%%", 100 * mean(first, second, "coverage95"));
      }
    }
    sheet.table("backtest", lines);
    sheet.figure("forecasts", "with-1", "Forecasts against", 1);
  }

  private static double mean(Map<String, String> first, Map<String, String> second, String column) {
    return (Fixtures.number(first, column) + Fixtures.number(second, column)) / 2;
  }

  private static List<Map<String, String>> scores(Sheet sheet, String step, String... where) {
    return sheet.rows(
        step + "/backtest.csv",
        Stream.concat(Stream.of("model", "itinera", "horizon", "all"), Arrays.stream(where))
            .toArray(String[]::new));
  }
}
