package io.itinera.report.calibrate;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.observation.Cadence;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.prediction.Calibrated;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Timeline;
import io.itinera.stats.Scores;
import io.itinera.stats.Summary;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The forecast as a hub takes it. A hub checks that a target ends exactly its horizon after the
 * reference date, and that a file has one such date, which is in its name.
 */
final class HubverseFiles {
  private static final List<String> HEADER =
      List.of(
          "location",
          "reference_date",
          "horizon",
          "target_end_date",
          "target",
          "output_type",
          "output_type_id",
          "value");

  private HubverseFiles() {}

  /** Writes one file, unless there is no forecast or the weeks of two tables are out of step. */
  static void write(Calibrated calibrated, Function<String, Path> files) {
    Calibration calibration = calibrated.calibration();
    int last = calibration.lastFittedDay();
    List<Series> forecast =
        calibration.withSums().stream()
            .filter(series -> !series.isShare())
            .map(Series::regular)
            .filter(series -> ahead(calibration, series).length > 0)
            .toList();
    // Days can be counted from any date, so they share that of the weeks.
    int ofDays =
        forecast.stream()
            .filter(series -> series.spans().cadence() != Cadence.DAY)
            .mapToInt(series -> lastEnd(series, last))
            .max()
            .orElse(last);
    Map<Integer, List<Series>> rounds = new TreeMap<>();
    for (Series series : forecast) {
      rounds
          .computeIfAbsent(
              series.spans().cadence() != Cadence.DAY ? lastEnd(series, last) : ofDays,
              day -> new ArrayList<>())
          .add(series);
    }
    String model = "itinera-" + calibration.settings().method().hubName();
    rounds.forEach(
        (reference, all) -> {
          String name = calibration.scenario().timeline().date(reference) + "-" + model + ".csv";
          try (CsvOutput csv =
              new CsvOutput(files.apply("model-output/" + model + "/" + name), HEADER)) {
            all.forEach(series -> addRows(csv, calibrated, series, reference));
          }
        });
  }

  /** The latest day, up to some day, on which one of a series' periods ends. */
  private static int lastEnd(Series series, int day) {
    return series.spans().start(day + 1) - 1;
  }

  /** The first days of the periods that end after the fit, observed or not. */
  private static int[] ahead(Calibration calibration, Series series) {
    return Arrays.stream(series.grid(calibration.scenario().timeline().days()))
        .filter(from -> series.end(from) - 1 > calibration.lastFittedDay())
        .toArray();
  }

  private static void addRows(CsvOutput csv, Calibrated calibrated, Series series, int reference) {
    Scenario scenario = calibrated.calibration().scenario();
    Timeline timeline = scenario.timeline();
    String target =
        (series.spans().cadence() == Cadence.WEEK ? "wk" : series.spans().cadence().label())
            + " "
            + (series.flow() ? "inc " : "prev ")
            + series.name();
    for (int from : ahead(calibrated.calibration(), series)) {
      int end = series.end(from) - 1;
      int horizon = series.spans().count(reference + 1, end + 1);
      double[] sorted = calibrated.prediction().sorted(series, from);
      for (double level : Scores.levels().toArray()) {
        csv.text(scenario.regions().id(series.region()))
            .text(timeline.date(reference).toString())
            .number(horizon)
            .text(timeline.date(end).toString())
            .text(target)
            .text("quantile")
            .number(level)
            .number(Summary.quantile(sorted, level))
            .endRow();
      }
    }
  }
}
