package io.itinera.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The page of the Andorra study. The paper's figures are the literals here. */
final class AndorraPage {
  private static final Map<String, String> PAPER =
      Map.of(
          "i", "528.08|0.03|1.22|1.80|",
          "ii", "545.01|0.02|1.44|1.98|",
          "iii", "415.2|0.24|0.52|1.12|2,941");

  private AndorraPage() {}

  static void write(Sheet sheet) throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Model|Negative log-likelihood|MAPE at 1 week, %|At 5 weeks|At 10 weeks|Cases by 31"
                    + " May without a lockdown"));
    for (String model : List.of("i", "ii", "iii")) {
      lines.add(model + ", the paper|" + PAPER.get(model));
      lines.add(line(model, "ours at its values", Berke.PUBLISHED.get(model).split(" ")));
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
      lines.add(
          line(
              model,
              "our refit",
              values.entrySet().stream().map(Object::toString).toArray(String[]::new)));
    }
    sheet.table("models", lines);
    double draws =
        Math.min(
            sheet.json("fit-1/run.json").get("effectiveSampleSize").asDouble(),
            sheet.json("fit-2/run.json").get("effectiveSampleSize").asDouble());
    // ABC has no chains, and so no R-hat.
    Sheet.requireConverged("Andorra's ABC", 1, draws);
    sheet.fill("draws", "%.0f", draws);
    String[] cases = {"region", "all", "measure", "cases.reported"};
    sheet.fill("added", "%s", sheet.stableInterval("%,.0f", "effect", "effects.csv", cases));
    sheet.fill("addedAgain", "%s", sheet.interval("%,.0f", 1, "effect-2/effects.csv", cases));
    for (String name : List.of("tripsPower", "entrancesPower")) {
      sheet.fill(name, "%s", sheet.stableInterval("%.2f", "fit", "estimates.csv", "name", name));
    }
    Backtests.fill(sheet, "with", "without", "actual");
    sheet.figure("lockdown", "effect-1", "The epidemics", 1, "infections", "cases.reported");
    sheet.write(
        "with-1", "without-1", "actual-1", "fit-1", "effect-1", "model-i", "model-ii", "model-iii");
  }

  private static String line(String model, String source, String... assignments) {
    Berke ours = Berke.at(assignments);
    return Sheet.format(
        "%s, %s|%.2f|%.2f|%.2f|%.2f|%s",
        model,
        source,
        ours.negativeLogLikelihood(),
        ours.mape()[0],
        ours.mape()[4],
        ours.mape()[9],
        model.equals("i") ? "" : Sheet.format("%,.0f", ours.withoutLockdown()));
  }
}
