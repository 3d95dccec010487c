package io.itinera.studies;

import static java.util.Objects.requireNonNull;

import io.itinera.stats.Scores;
import io.itinera.table.CsvOutput;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.util.Precision;

/** Scores the forecasts that teams sent to the European hub, as Itinera's own are scored. */
final class HubForecasts {
  private static final List<String> MODELS =
      List.of(
          "EuroCOVIDhub-baseline",
          "EuroCOVIDhub-ensemble",
          "MUNI-ARIMA",
          "Karlen-pypm",
          "epiforecasts-EpiNow2",
          "MOCOS-agent1",
          "ICM-agentModel");
  private static final Pattern TARGET = Pattern.compile("(\\d+) wk ahead inc (case|death)");
  private static final List<Double> LEVELS = Scores.levels().boxed().toList();

  /** One weekly count to be forecast. The week of horizon 1 begins on the origin. */
  private record Task(LocalDate origin, int horizon, String region, String measure) {
    static final Comparator<Task> ORDER =
        Comparator.comparing(Task::origin)
            .thenComparingInt(Task::horizon)
            .thenComparing(Task::region)
            .thenComparing(Task::measure);

    LocalDate weekStart() {
      return origin.plusWeeks(horizon - 1L);
    }

    double total(DatedCounts counts) {
      return weekStart()
          .datesUntil(weekStart().plusWeeks(1))
          .mapToDouble(date -> counts.get(date, region, Europe.MEASURES.indexOf(measure)))
          .sum();
    }
  }

  private HubForecasts() {}

  /** Writes a row for each forecast that has all the hub's levels. */
  static void score(
      StudyFiles files, List<LocalDate> origins, Set<String> countries, DatedCounts observed) {
    try (CsvOutput csv =
        files.csv(
            "peers.csv",
            "model",
            "origin",
            "horizon",
            "week_start",
            "region",
            "measure",
            "observed",
            "median",
            "wis",
            "in50",
            "in95")) {
      for (String model : MODELS) {
        for (LocalDate origin : origins) {
          quantiles(files, model, origin, countries)
              .forEach(
                  (task, byLevel) -> {
                    if (byLevel.keySet().containsAll(LEVELS)) {
                      write(csv, model, task, task.total(observed), byLevel);
                    }
                  });
        }
      }
    }
  }

  /** A model's quantiles by task and level; none if it missed the round. */
  private static Map<Task, Map<Double, Double>> quantiles(
      StudyFiles files, String model, LocalDate origin, Set<String> countries) {
    Map<Task, Map<Double, Double>> quantiles = new TreeMap<>(Task.ORDER);
    for (String name : files.list(Europe.roundFolder(origin))) {
      if (name.endsWith("-" + model + ".csv")) {
        files.read(
            Europe.roundFolder(origin) + name,
            row -> {
              Matcher target = TARGET.matcher(row.text("target"));
              if (target.matches()
                  && Integer.parseInt(target.group(1)) <= Europe.HORIZONS
                  && row.text("type").equals("quantile")
                  && countries.contains(row.text("location"))) {
                Task task =
                    new Task(
                        origin,
                        Integer.parseInt(target.group(1)),
                        row.text("location"),
                        target.group(2) + "s");
                quantiles
                    .computeIfAbsent(task, key -> new TreeMap<>())
                    .put(row.number("quantile"), row.number("value"));
              }
            });
      }
    }
    return quantiles;
  }

  private static void write(
      CsvOutput csv, String model, Task task, double observed, Map<Double, Double> byLevel) {
    double[] quantiles =
        LEVELS.stream().mapToDouble(level -> requireNonNull(byLevel.get(level))).toArray();
    // The hub asks for no mean, and none of these scores needs one.
    Scores scores = Scores.of(List.of(new Scores.Forecast(observed, Double.NaN, quantiles)));
    csv.text(model)
        .text(task.origin().toString())
        .shortest(task.horizon())
        .text(task.weekStart().toString())
        .text(task.region())
        .text(task.measure())
        .shortest(observed)
        .shortest(quantiles[LEVELS.indexOf(0.5)])
        .shortest(Precision.round(scores.wis(), 2))
        .shortest(scores.coverage50())
        .shortest(scores.coverage95())
        .endRow();
  }
}
