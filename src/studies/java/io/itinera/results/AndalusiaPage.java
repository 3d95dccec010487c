package io.itinera.results;

import io.itinera.Fixtures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The page of the Andalusia study. The paper's figures are the literals here. */
final class AndalusiaPage {
  private static final String COMMUTERS =
      "mobility={file: '${data}/andalusia/mobility_static.csv', symmetrise: true, weekdays:"
          + " [2, 2, 2, 2, 2, 2, 2], movement: relocate, travellers: [S, E, A, I]}";

  private AndalusiaPage() {}

  static void write(Sheet sheet) throws IOException {
    List<String> lines = new ArrayList<>(List.of("Model|Residual over 84 days|Over 112 days"));
    lines.add("One node, the paper|0.00069|8.752");
    lines.addAll(refits(sheet, "One node", "one-node"));
    lines.add("No mobility, the paper|0.006|0.434");
    lines.add(
        line("No mobility, ours at its medians", Rapti.at(Rapti.WITHOUT_MOBILITY.split(" "))));
    lines.addAll(refits(sheet, "No mobility", "provinces"));
    lines.add("Mobility, the paper|0.012|0.129");
    lines.add(line("Mobility, ours at its medians", Rapti.at(COMMUTERS)));
    lines.addAll(refits(sheet, "Mobility", "mobility"));
    sheet.table("residuals", lines);
    Backtests.fill(sheet, "with", "without");
    sheet.write("with-1", "without-1", "one-node-1", "provinces-1", "mobility-1");
  }

  private static List<String> refits(Sheet sheet, String name, String step) {
    List<String> lines = new ArrayList<>();
    for (int seed = 1; seed <= 2; seed++) {
      double[] totals =
          sheet
              .rows(step + "-" + seed + "/predictive.csv", "region", "all", "measure", "deaths")
              .stream()
              .mapToDouble(row -> Fixtures.number(row, "mean"))
              .toArray();
      totals[0] += Rapti.observed(-1);
      Arrays.parallelPrefix(totals, Double::sum);
      lines.add(line(name + ", our refit with seed " + seed, Rapti.of(day -> totals[day])));
    }
    return lines;
  }

  private static String line(String name, Rapti ours) {
    return Sheet.format("%s|%.2g|%.3f", name, ours.fitted(), ours.predicted());
  }
}
