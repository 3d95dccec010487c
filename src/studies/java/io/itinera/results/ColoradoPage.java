package io.itinera.results;

import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.table.CsvOutput;
import io.itinera.table.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** The page of the Colorado study. The reference is a run of the authors' own model for Denver. */
final class ColoradoPage {
  private static final List<String> COUNTIES =
      List.of(
          "adams",
          "arapahoe",
          "boulder",
          "denver",
          "douglas",
          "el-paso",
          "jefferson",
          "larimer",
          "pueblo",
          "weld");
  private static final List<String> STATES =
      List.of(
          "california",
          "colorado",
          "florida",
          "georgia",
          "iowa",
          "new-york",
          "south-dakota",
          "texas",
          "wisconsin");

  private static final String QUALITY = "WAPE of cases, %|Highest R-hat|Fewest effective draws";

  private final Sheet sheet;

  ColoradoPage(Sheet sheet) {
    this.sheet = sheet;
  }

  void write() throws IOException {
    for (String step : Stream.concat(COUNTIES.stream(), STATES.stream()).toList()) {
      Sheet.requireConverged(step, rhat(step), effectiveSize(step));
    }
    sheet.table(
        "denver",
        List.of(
            "Denver|Gap in mean R0,e on the median day, %|On the worst day, %|Largest gap in a"
                + " mean, sd|WAPE of cases, %|Of deaths, %|Full-time work",
            "The authors' model||||13.3|43.2|0.52 (0.27 to 0.76)", denver()));
    List<String> lines =
        new ArrayList<>(
            List.of("County|Full-time work|At home|Restaurants|Detected, %|" + QUALITY));
    for (String county : COUNTIES) {
      lines.add(
          Sheet.format(
              "%s|%s|%s|%s|%.0f|%s",
              county,
              theta(county, "Work"),
              theta(county, "Home"),
              theta(county, "Restaurants"),
              detected(county),
              quality(county, "")));
    }
    sheet.table("counties", lines);
    lines = new ArrayList<>(List.of("State|R0,e on the first day|On 1 November|" + QUALITY));
    for (String state : STATES) {
      lines.add(
          Sheet.format(
              "%s|%s|%s|%s",
              state,
              sheet.interval("%.1f", 1, state + "/estimates.csv", "name", "R0.start"),
              sheet.interval(
                  "%.2f", 1, state + "/reproduction.csv", "measure", "R0", "date", "2020-11-01"),
              quality(state, "states/")));
    }
    sheet.table("states", lines);
    reproduction("r0e.csv", COUNTIES);
    reproduction("states-r0e.csv", STATES);
    Backtests.fill(sheet, "with", "without");
    sheet.figure("reproduction", "denver", "Reproduction", 1);
    sheet.write("with-1", "without-1", "coefficients", "denver", "adams", "california");
  }

  private String quality(String step, String folder) throws IOException {
    return Sheet.format(
        "%.0f|%.2f|%.0f", wape(step, folder, "cases"), rhat(step), effectiveSize(step));
  }

  private double effectiveSize(String step) throws IOException {
    return sheet.json(step + "/run.json").get("effectiveSampleSize").asDouble();
  }

  private String denver() {
    Map<String, Double> r0 = means("denver/reproduction.csv", "date", "measure", "R0");
    double[] gaps =
        Fixtures.rows(Shared.path("data/colorado/reference/denver-r0e.csv")).stream()
            .mapToDouble(
                row -> 100 * Math.abs(r0.get(row.get("date")) / Fixtures.number(row, "mean") - 1))
            .toArray();
    Map<String, Double> estimates = means("denver/estimates.csv", "name");
    double worst =
        Denver.parameters().entrySet().stream()
            .filter(entry -> estimates.containsKey(entry.getKey()))
            .mapToDouble(
                entry ->
                    Math.abs(
                            estimates.get(entry.getKey())
                                - Fixtures.number(entry.getValue(), "mean"))
                        / Fixtures.number(entry.getValue(), "sd"))
            .max()
            .orElseThrow();
    return Sheet.format(
        "Ours, by `hmc`|%.1f|%.1f|%.2f|%.1f|%.1f|%s",
        StatUtils.percentile(gaps, 50),
        StatUtils.max(gaps),
        worst,
        wape("denver", "", "cases"),
        wape("denver", "", "deaths"),
        theta("denver", "Work"));
  }

  private Map<String, Double> means(String file, String key, String... where) {
    return sheet.rows(file, where).stream()
        .collect(
            Collectors.toMap(
                row -> row.get(key),
                row -> Fixtures.number(row, "mean"),
                Double::sum,
                LinkedHashMap::new));
  }

  private String theta(String step, String covariate) {
    return sheet.interval("%.2f", 1, step + "/estimates.csv", "name", "theta" + covariate);
  }

  private double rhat(String step) {
    return sheet.rows(step + "/estimates.csv").stream()
        .filter(row -> !row.get("rhat").equals("NA"))
        .mapToDouble(row -> Fixtures.number(row, "rhat"))
        .max()
        .orElseThrow();
  }

  /** The posterior mean of eta / (eta + rho), once testing has levelled off. */
  private double detected(String step) {
    return 100
        * sheet.rows(step + "/posterior.csv").stream()
            .mapToDouble(
                row -> {
                  double psi = Fixtures.number(row, "psiA");
                  double nu = Fixtures.number(row, "nu");
                  return Fixtures.number(row, "weight")
                      * psi
                      / (psi + (1 - psi) * nu / (Fixtures.number(row, "eta0") + nu));
                })
            .sum();
  }

  /**
   * Of the mean before reporting noise, over whole weeks from the first day, with negative days as
   * 0.
   */
  private double wape(String region, String folder, String measure) {
    Map<String, Double> observed =
        Fixtures.rows(Shared.path("data/colorado/" + folder + "observed.csv")).stream()
            .filter(row -> row.get("region").equals(region))
            .collect(
                Collectors.toMap(
                    row -> row.get("date"), row -> Math.max(0, Fixtures.number(row, measure))));
    List<Map.Entry<String, Double>> days =
        List.copyOf(
            means(region + "/predictive.csv", "date", "region", "all", "measure", measure)
                .entrySet());
    double error = 0;
    double total = 0;
    for (int from = 0; from + 7 <= days.size(); from += 7) {
      double count =
          days.subList(from, from + 7).stream()
              .mapToDouble(day -> observed.get(day.getKey()))
              .sum();
      error +=
          Math.abs(
              days.subList(from, from + 7).stream().mapToDouble(Map.Entry::getValue).sum() - count);
      total += count;
    }
    return 100 * error / total;
  }

  private void reproduction(String name, List<String> steps) {
    try (CsvOutput csv =
        new CsvOutput(
            Path.of("results", "colorado", name),
            List.of("date", "region", "mean", "q025", "q975"))) {
      for (String step : steps) {
        for (Map<String, String> row : sheet.rows(step + "/reproduction.csv", "measure", "R0")) {
          csv.text(row.get("date")).text(step);
          Stream.of("mean", "q025", "q975")
              .forEach(column -> csv.text(Numbers.significant(Fixtures.number(row, column), 4)));
          csv.endRow();
        }
      }
    }
  }
}
