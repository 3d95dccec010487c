package io.itinera.results;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.Fixtures;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** The page on the Alpha variant. The published figures come from the reference folder. */
final class AlphaPage {
  private static final Path DATA = Path.of("..", "shared", "data", "alpha").toAbsolutePath();
  private static final LocalDate DANISH_START = LocalDate.of(2020, 11, 30);

  /** Alpha's share of one row's tests, in the data and among the fitted agents' cases. */
  private record Row(
      String region, LocalDate date, double tested, double observed, double fitted) {}

  private final Sheet sheet;

  AlphaPage(Sheet sheet) {
    this.sheet = sheet;
  }

  void write() throws IOException {
    List<Row> england =
        rows(
            "england",
            "date",
            1,
            row -> number(row, "sgtf") + number(row, "other"),
            row -> number(row, "sgtf") * number(row, "alpha_share_of_sgtf"));
    List<Row> denmark =
        rows(
            "denmark",
            "week_start",
            7,
            row -> number(row, "sequenced"),
            row -> number(row, "alpha"));
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Place|Growth a day: agents|Straight line through the data|Davies et al.|Rise in"
                    + " transmissibility, %: agents|Davies et al., %"));
    List<String> regions = england.stream().map(Row::region).distinct().toList();
    double[] rises = regions.stream().mapToDouble(this::rise).toArray();
    lines.add(line("England", england, StatUtils.mean(rises), "england", "all"));
    for (int k = 0; k < rises.length; k++) {
      lines.add(
          line(regions.get(k), in(england, regions.get(k)), rises[k], "england", regions.get(k)));
    }
    double danish =
        denmark.stream()
            .map(Row::region)
            .distinct()
            .mapToDouble(region -> rise("denmark", "denmark-start", region))
            .average()
            .orElseThrow();
    lines.add(line("Denmark", denmark, danish, "denmark", "all"));
    sheet.table("growth", lines);
    sheet.fill("england", "%.3f", growth(england, Row::fitted));
    sheet.fill("denmark", "%.3f", growth(denmark, Row::fitted));
    sheet.fill(
        "rise",
        "%.0f%% more transmissible than earlier variants in England (%.0f%% to %.0f%% by region)",
        StatUtils.mean(rises),
        StatUtils.min(rises),
        StatUtils.max(rises));
    sheet.fill("danishRise", "%.0f%%", danish);
    picture(england, denmark);
    forecast();
    sheet.write();
  }

  private static double number(Map<String, String> row, String column) {
    return Fixtures.number(row, column);
  }

  private static List<Row> in(List<Row> rows, String region) {
    return rows.stream().filter(row -> row.region().equals(region)).toList();
  }

  private List<Row> rows(
      String country,
      String dated,
      int days,
      ToDoubleFunction<Map<String, String>> tested,
      ToDoubleFunction<Map<String, String>> alpha) {
    Map<List<String>, Double> cases = new HashMap<>();
    for (String measure : List.of("cases", "cases_alpha")) {
      sheet
          .rows(country + "/predictive.csv", "measure", measure)
          .forEach(
              row ->
                  cases.put(
                      List.of(row.get("date"), row.get("region"), measure), number(row, "mean")));
    }
    List<Row> rows = new ArrayList<>();
    for (Map<String, String> row : Fixtures.rows(DATA.resolve(country + ".csv"))) {
      LocalDate date = LocalDate.parse(row.get(dated));
      ToDoubleFunction<String> sum =
          measure ->
              date.datesUntil(date.plusDays(days))
                  .mapToDouble(
                      day ->
                          requireNonNull(
                              cases.get(List.of(day.toString(), row.get("region"), measure))))
                  .sum();
      if (country.equals("england") || !date.isBefore(DANISH_START)) {
        double size = tested.applyAsDouble(row);
        rows.add(
            new Row(
                row.get("region"),
                date.plusDays(days / 2),
                size,
                alpha.applyAsDouble(row) / size,
                sum.applyAsDouble("cases_alpha") / sum.applyAsDouble("cases")));
      }
    }
    return rows;
  }

  private static double growth(List<Row> rows, ToDoubleFunction<Row> share) {
    return LogOdds.growth(
        rows.stream()
            .map(
                row ->
                    new LogOdds.Sample(
                        row.region(),
                        (double) ChronoUnit.DAYS.between(DANISH_START, row.date()),
                        row.tested(),
                        share.applyAsDouble(row)))
            .toList());
  }

  private double rise(String region) {
    return rise("england", region.toLowerCase(Locale.ROOT).replace(' ', '-'), region);
  }

  /**
   * In percent: the first stage's advantage, times the geometric mean of the filter's drift in it.
   */
  private double rise(String step, String firstStage, String region) {
    double drift =
        sheet.rows(step + "/drift.csv", "region", region, "name", "edge").stream()
            .mapToDouble(row -> number(row, "mean"))
            .average()
            .orElseThrow();
    return 100
        * (sheet.sum(firstStage + "/estimates.csv", "mean", "name", "advantage") * Math.exp(drift)
            - 1);
  }

  private static String line(
      String place, List<Row> rows, double rise, String data, String region) {
    Map<String, String> published =
        Fixtures.rows(DATA.resolve("expected.csv")).stream()
            .filter(row -> row.get("data").equals(data) && row.get("region").equals(region))
            .findFirst()
            .orElseThrow();
    return Sheet.format(
        "%s|%.3f|%.3f|%s|%.0f|%s",
        place,
        growth(rows, Row::fitted),
        growth(rows, Row::observed),
        published.get("published_rate"),
        rise,
        published.get("published_percent_more_R"));
  }

  private void picture(List<Row> england, List<Row> denmark) throws IOException {
    List<Chart> charts = new ArrayList<>();
    england.stream()
        .map(Row::region)
        .distinct()
        .forEach(region -> charts.add(chart(region, in(england, region))));
    charts.add(chart("Denmark", denmark));
    sheet.figure(
        "shares",
        new Page("study", "Alpha", "").heading("Shares").charts(Page.Size.SMALL, charts),
        "Shares");
  }

  private static Chart chart(String title, List<Row> rows) {
    SortedMap<LocalDate, List<Row>> byDate =
        rows.stream().collect(Collectors.groupingBy(Row::date, TreeMap::new, Collectors.toList()));
    Function<ToDoubleFunction<Row>, double[]> percent =
        share ->
            byDate.values().stream()
                .mapToDouble(
                    day ->
                        100
                            * day.stream()
                                .mapToDouble(row -> row.tested() * share.applyAsDouble(row))
                                .sum()
                            / day.stream().mapToDouble(Row::tested).sum())
                .toArray();
    return new Chart(title, "% Alpha")
        .overDays(
            byDate.firstKey(),
            byDate.keySet().stream()
                .mapToDouble(date -> (double) ChronoUnit.DAYS.between(byDate.firstKey(), date))
                .toArray())
        .cloud("observed", Chart.BLACK, percent.apply(Row::observed))
        .line("fitted agents", Chart.ORANGE, percent.apply(Row::fitted));
  }

  private void forecast() throws IOException {
    sheet.fill(
        "early", "%s", sheet.interval("%.2f", 1, "forecast/estimates.csv", "name", "advantage"));
    List<Map<String, String>> sampled =
        sheet.rows("forecast/estimates.csv").stream()
            .filter(row -> row.get("rhat").matches("[\\d.]+"))
            .toList();
    sheet.fill(
        "rhat",
        "%.3f",
        sampled.stream().mapToDouble(row -> number(row, "rhat")).max().orElseThrow());
    JsonNode score = sheet.json("forecast/scores.json").at("/heldOut/0");
    List<String> lines =
        new ArrayList<>(
            List.of("Forecast|Error over the failures observed, %|WIS|Weeks in the 95% band|Of"));
    for (String kind : List.of("model", "naive")) {
      JsonNode own = score.get(kind);
      lines.add(
          Sheet.format(
              "%s|%.1f|%.0f|%.0f|%d",
              kind.equals("model") ? "Ours" : "The last share holds",
              own.get("wape").asDouble(),
              own.get("wis").asDouble(),
              own.get("coverage95").asDouble() * score.get("observations").asInt(),
              score.get("observations").asInt()));
    }
    sheet.table("held-out", lines);
    sheet.figure("forecast", "forecast", "Fit against", 1);
  }
}
