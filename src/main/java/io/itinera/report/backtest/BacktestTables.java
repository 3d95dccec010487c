package io.itinera.report.backtest;

import io.itinera.calibrate.backtest.PeriodForecast;
import io.itinera.calibrate.backtest.Scorecard;
import io.itinera.model.Scenario;
import io.itinera.stats.Scores;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.util.List;

/** The CSV files of a backtest. */
public final class BacktestTables {
  private BacktestTables() {}

  public static void writeForecasts(List<PeriodForecast> forecasts, Scenario scenario, Path file) {
    double[] levels = Scores.levels().toArray();
    try (CsvOutput csv =
        new CsvOutput(
            file, List.of("origin", "horizon", "date", "region", "measure", "quantile", "value"))) {
      for (PeriodForecast forecast : forecasts) {
        for (int k = 0; k < levels.length; k++) {
          csv.text(scenario.timeline().date(forecast.origin()).toString())
              .number(forecast.horizon())
              .text(scenario.timeline().date(forecast.from()).toString())
              .text(scenario.regions().id(forecast.region()))
              .text(forecast.measure())
              .number(levels[k])
              .number(forecast.quantiles()[k])
              .endRow();
        }
      }
    }
  }

  public static void writeScores(Scorecard scores, int horizons, Path file) {
    try (CsvOutput csv =
        new CsvOutput(
            file,
            List.of(
                "model",
                "measure",
                "level",
                "horizon",
                "forecasts",
                "wis",
                "relativeWis",
                "coverage50",
                "coverage95"))) {
      for (String model : scores.models()) {
        for (Subject subject : Subject.all(scores)) {
          for (int horizon = 1; horizon <= horizons + 1; horizon++) {
            int own = horizon;
            scores
                .mean(model, subject.tasks().and(task -> own > horizons || task.horizon() == own))
                .ifPresent(
                    mean ->
                        csv.text(model)
                            .text(subject.measure())
                            .text(subject.level())
                            .text(own > horizons ? "all" : Integer.toString(own))
                            .number(mean.forecasts())
                            .number(mean.wis())
                            .number(mean.relativeWis())
                            .number(mean.coverage50())
                            .number(mean.coverage95())
                            .endRow());
          }
        }
      }
    }
  }
}
