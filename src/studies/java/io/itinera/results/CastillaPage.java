package io.itinera.results;

import io.itinera.Fixtures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The page of the study of Castilla y León and Madrid. */
final class CastillaPage {
  /** The step, the model and the regions, with the paper's share and LOOIC. */
  private static final List<String> TABLE =
      List.of(
          "table|model 1|all|44.96 (43.75 to 46.31)|134,352",
          "table|model 2|all|43.79 (42.55 to 44.88)|134,459",
          "table|model 3|all|56.99 (55.95 to 58.03)|135,044",
          "table|model 4|all|57.01 (55.94 to 57.98)|134,997",
          "madrid|model 1|all|17.00 (16.11 to 18.03)|86,182",
          "madrid|model 1|without||",
          "madrid|model 2 as published|all|14.00 (13.12 to 15.02)|85,857",
          "madrid|model 2 as published|without|28.54 (26.76 to 30.68)|",
          "madrid|model 2 corrected|all||",
          "madrid|model 2 corrected|without||");

  private CastillaPage() {}

  static void write(Sheet sheet) throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of("Model|Their PCAtM, %|Our PCAtM, %|Their LOOIC|Our LOOIC|Trips per infection"));
    for (String line : TABLE) {
      String[] cells = line.split("\\|", -1);
      Map<String, String> row =
          sheet
              .rows(cells[0] + "/specifications.csv", "name", cells[1], "regions", cells[2])
              .get(0);
      Function<String, Double> at = column -> Fixtures.number(row, column);
      Sheet.requireConverged(line, at.apply("rhat"), at.apply("ess"));
      boolean all = cells[2].equals("all");
      lines.add(
          Sheet.format(
              "%s, %s%s|%s|%.2f (%.2f to %.2f)|%s|%s|%.1f",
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
        "share",
        "%.0f%%",
        sheet.sum("table/specifications.csv", "pcatm", "name", "model 1", "regions", "all"));
    Backtests.fill(sheet, "with", "without");
    sheet.figure("zones", "table", "Where the fit", 2);
    sheet.write("with-1", "without-1", "table", "madrid");
  }
}
