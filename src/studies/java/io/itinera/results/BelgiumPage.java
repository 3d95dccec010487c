package io.itinera.results;

import io.itinera.Fixtures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The page of the Belgium study. */
final class BelgiumPage {
  private BelgiumPage() {}

  static void write(Sheet sheet) throws IOException {
    choice(sheet);
    counterfactuals(sheet);
    sheet.fill(
        "between", "%.1f", 100 * sheet.json("regression/fit.json").get("betweenShare").asDouble());
    Backtests.fill(sheet, "with", "without");
    sheet.figure("shares", "regression", "Where the fit", 2);
    sheet.figure("commuting", "effect-1", "The epidemics", 1, "infections", "cases.reported");
    sheet.write("with-1", "without-1", "fit-2", "effect-2", "choice", "regression");
  }

  private static void choice(Sheet sheet) {
    List<Map<String, String>> choices = sheet.rows("choice/specifications.csv");
    double best =
        choices.stream().mapToDouble(row -> Fixtures.number(row, "aic")).min().orElseThrow();
    List<String> lines = new ArrayList<>(List.of("AIC above the best|Power 0.05|0.25|0.5|1"));
    for (int lag : new int[] {3, 7, 10}) {
      lines.add(
          choices.stream()
              .filter(row -> row.get("name").startsWith("lags.max " + lag + ","))
              .map(row -> Sheet.format("%,.0f", Fixtures.number(row, "aic") - best))
              .collect(Collectors.joining("|", "Lags to " + lag + " days|", "")));
    }
    sheet.table("choice", lines);
  }

  private static void counterfactuals(Sheet sheet) {
    List<String> lines =
        new ArrayList<>(List.of("Change in reported cases|Agents|With seed 2|The regression"));
    for (String arm : List.of("low", "none")) {
      String[] where = {
        "counterfactual",
        arm.equals("low") ? "low mobility" : "no mobility",
        "region",
        "all",
        "measure",
        "cases.reported"
      };
      lines.add(
          Sheet.format(
              "%s|%s|%s|%,.0f",
              arm.equals("low") ? "Half the commuting" : "No commuting",
              sheet.stableInterval("%,.0f", "effect", "effects.csv", where),
              sheet.interval("%,.0f", 1, "effect-2/effects.csv", where),
              regression(sheet, arm) - regression(sheet, "observed")));
      sheet.fill(
          arm,
          "%,.0f",
          -10_000 * Math.rint(sheet.sum("effect-1/effects.csv", "q50", where) / 10_000));
    }
    sheet.table("scenarios", lines);
    sheet.fill("forecast", "%,.0f", regression(sheet, "observed"));
  }

  private static double regression(Sheet sheet, String mobility) {
    return sheet.sum("regression/forecast.csv", "mean", "mobility", mobility, "region", "all");
  }
}
