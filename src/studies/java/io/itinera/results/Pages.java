package io.itinera.results;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.Browser;
import io.itinera.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes the studies' pages. The papers' own figures are the literals here. */
public final class Pages {
  private Pages() {}

  public static void main(String[] studies) throws IOException {
    try (Browser browser = new Browser(Path.of("target"))) {
      for (String study : studies) {
        Sheet sheet = new Sheet(study, browser);
        switch (study) {
          case "alpha" -> new AlphaPage(sheet).write();
          case "andorra" -> andorra(sheet);
          case "andalusia" -> andalusia(sheet);
          case "belgium" -> belgium(sheet);
          case "castilla" -> castilla(sheet);
          default -> new ColoradoPage(sheet).write();
        }
      }
    }
  }

  private static void andorra(Sheet sheet) throws IOException {
    Map<String, String> paper =
        Map.of(
            "i",
            "528.08|0.03, 1.22, 1.80|",
            "ii",
            "545.01|0.02, 1.44, 1.98|",
            "iii",
            "415.2|0.24, 0.52, 1.12|2,941");
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Model|Negative log-likelihood|MAPE at 1, 5 and 10 weeks, %|Cases by 31 May without"
                    + " a lockdown"));
    BiConsumer<String, Berke> add =
        (name, ours) ->
            lines.add(
                Sheet.format(
                    "%s|%.2f|%.2f, %.2f, %.2f|%s",
                    name,
                    ours.negativeLogLikelihood(),
                    ours.mape()[0],
                    ours.mape()[4],
                    ours.mape()[9],
                    name.startsWith("i,") ? "" : Sheet.format("%,.0f", ours.withoutLockdown())));
    for (String model : List.of("i", "ii", "iii")) {
      lines.add(model + ", the paper|" + paper.get(model));
      add.accept(model + ", ours at its values", Berke.at(Berke.PUBLISHED.get(model).split(" ")));
      Map<String, String> values =
          new HashMap<>(
              Map.of(
                  "b1",
                  "0",
                  "b3",
                  "0",
                  "beta",
                  "b0 + b1 * (trips / 540000)^b2 + b3 * (entrances / 9600)^b4"));
      values.putAll(sheet.rows("model-" + model + "/posterior.csv").get(0));
      values.remove("weight");
      add.accept(
          model + ", our refit",
          Berke.at(values.entrySet().stream().map(Object::toString).toArray(String[]::new)));
    }
    sheet.table("models", lines);
    sheet.fill(
        "added",
        "%s",
        sheet.interval(
            "%,.0f",
            1, "agents-effect/effects.csv", "region", "all", "measure", "removals.reported"));
    sheet.fill(
        "abroad",
        "%s",
        sheet.interval("%.0f%%", 100, "open/estimates.csv", "name", "travel.share"));
    sheet.heldOut("agents", "open");
    sheet.figure("fit", "agents", "Fit against", 1);
    sheet.figure("lockdown", "agents-effect", "The epidemics", 1);
    sheet.write("model-i", "model-ii", "model-iii", "agents", "agents-effect", "open");
  }

  private static void andalusia(Sheet sheet) throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("Model|Residual, 84 days|Residual, 112 days|R at the start"));
    BiConsumer<String, String> refit =
        (step, name) -> {
          double[] totals =
              sheet.rows(step + "/predictive.csv", "region", "all", "measure", "deaths").stream()
                  .mapToDouble(row -> Fixtures.number(row, "mean"))
                  .toArray();
          totals[0] += Rapti.observed(-1);
          Arrays.parallelPrefix(totals, Double::sum);
          Rapti ours = Rapti.of(day -> totals[day]);
          lines.add(
              Sheet.format(
                  "%s, our refit|%.5f|%.3f|%.2f",
                  name,
                  ours.fitted(),
                  ours.predicted(),
                  sheet.sum(step + "/estimates.csv", "mean", "name", "R0.start")));
        };
    BiConsumer<String, Rapti> published =
        (name, ours) ->
            lines.add(
                Sheet.format(
                    "%s, ours at its medians|%.3f|%.3f|", name, ours.fitted(), ours.predicted()));
    lines.add("One node, the paper|0.00069|8.752|1.48");
    refit.accept("one-node", "One node");
    lines.add("No mobility, the paper|0.006|0.434|1.60");
    published.accept("No mobility", Rapti.at(Rapti.WITHOUT_MOBILITY.split(" ")));
    refit.accept("provinces", "No mobility");
    lines.add("Mobility, the paper|0.012|0.129|1.33");
    published.accept(
        "Mobility",
        Rapti.at(
            "mobility={file: '${data}/andalusia/mobility_static.csv', symmetrise: true, weekdays:"
                + " [2, 2, 2, 2, 2, 2, 2], movement: relocate, travellers: [S, E, A, I]}"));
    refit.accept("mobility", "Mobility");
    sheet.table("residuals", lines);
    sheet.fill("rt", "%s", sheet.interval("%.2f", 1, "relocate/estimates.csv", "name", "Rt.end"));
    sheet.heldOut("relocate", "visit");
    sheet.figure("fit", "relocate", "Fit against", 1);
    sheet.write("one-node", "provinces", "mobility", "relocate", "visit");
  }

  private static void belgium(Sheet sheet) throws IOException {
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
    sheet.fill(
        "between", "%.1f", 100 * sheet.json("regression/fit.json").get("betweenShare").asDouble());
    sheet.fill(
        "travel", "%.1f", 100 * sheet.sum("agents/estimates.csv", "q50", "name", "travel.share"));
    lines =
        new ArrayList<>(
            List.of(
                "From 19 October|Regression: cases to 13 December|Agents: change in reported"
                    + " cases"));
    for (List<String> arm :
        List.of(
            List.of("observed", "As observed", ""),
            List.of("low", "Half the trips", "low mobility"),
            List.of("none", "No trips", "no mobility"))) {
      lines.add(
          Sheet.format(
              "%s|%,.0f|%s",
              arm.get(1),
              sheet.sum("regression/forecast.csv", "mean", "mobility", arm.get(0), "region", "all"),
              arm.get(2).isEmpty()
                  ? ""
                  : sheet.interval(
                      "%,.0f",
                      1,
                      "agents-effect/effects.csv",
                      "counterfactual",
                      arm.get(2),
                      "region",
                      "all",
                      "measure",
                      "cases.reported")));
    }
    sheet.table("scenarios", lines);
    sheet.heldOut("agents");
    sheet.figure("shares", "regression", "Where the fit", 2);
    sheet.figure("fit", "agents", "Fit against", 1);
    sheet.write("choice", "regression", "agents", "agents-effect");
  }

  private static void castilla(Sheet sheet) throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of("Table 1|Their PCAtM, %|Ours|Their LOOIC|Ours, LOOIC|Trips per infection"));
    for (String line :
        List.of(
            "table|model 1|all|44.96 (43.75, 46.31)|134,352",
            "table|model 2|all|43.79 (42.55, 44.88)|134,459",
            "table|model 3|all|56.99 (55.95, 58.03)|135,044",
            "table|model 4|all|57.01 (55.94, 57.98)|134,997",
            "madrid|model 1|all|17.00 (16.11, 18.03)|86,182",
            "madrid|model 1|without||",
            "madrid|model 2 as published|all|14.00 (13.12, 15.02)|85,857",
            "madrid|model 2 as published|without|28.54 (26.76, 30.68)|",
            "madrid|model 2 corrected|all||",
            "madrid|model 2 corrected|without||")) {
      String[] cells = line.split("\\|", -1);
      Map<String, String> row =
          sheet
              .rows(cells[0] + "/specifications.csv", "name", cells[1], "regions", cells[2])
              .get(0);
      Function<String, Double> at = column -> Fixtures.number(row, column);
      boolean all = cells[2].equals("all");
      lines.add(
          Sheet.format(
              "%s, %s%s|%s|%.2f (%.2f, %.2f)|%s|%s|%.1f",
              cells[0].equals("table") ? "Castilla" : "Madrid",
              cells[1],
              all ? "" : ", without the city",
              cells[3],
              at.apply("pcatm"),
              at.apply("pcatmQ025"),
              at.apply("pcatmQ975"),
              cells[4],
              all ? Sheet.format("%,.0f", at.apply("looic")) : "",
              at.apply("tripsPerInfection")));
    }
    sheet.table("table-1", lines);
    sheet.fill(
        "travel",
        "%s",
        sheet.interval("%.0f%%", 100, "agents/estimates.csv", "name", "travel.share"));
    JsonNode spring = sheet.json("spring-regression/fit.json").get("pcatm");
    sheet.fill(
        "regression",
        "%.0f%% (%.0f%% to %.0f%%)",
        spring.get("median").asDouble(),
        spring.get("q025").asDouble(),
        spring.get("q975").asDouble());
    lines = new ArrayList<>(List.of("To 20 June|Change in infections"));
    for (String arm : List.of("no lockdown", "a week earlier")) {
      lines.add(
          arm
              + "|"
              + sheet.interval(
                  "%,.0f",
                  1,
                  "agents-effect/effects.csv",
                  "counterfactual",
                  arm,
                  "region",
                  "all",
                  "measure",
                  "infections"));
    }
    sheet.table("effects", lines);
    sheet.heldOut("agents");
    sheet.figure("zones", "table", "Where the fit", 2);
    sheet.figure("lockdown", "agents-effect", "The epidemics", 1);
    sheet.write("table", "madrid", "spring-regression", "agents", "agents-effect");
  }
}
