package io.itinera.command;

import io.itinera.calibrate.backtest.Backtest;
import io.itinera.calibrate.backtest.Scorecard;
import io.itinera.calibrate.core.Calibration;
import io.itinera.config.calibration.BacktestFile;
import io.itinera.report.backtest.BacktestReport;
import io.itinera.report.backtest.BacktestTables;
import java.util.List;
import java.util.Map;

/** The command {@code backtest}. */
public final class Backtesting {
  private Backtesting() {}

  public static Completion run(Request request, BacktestFile.Options options) {
    BacktestFile file =
        BacktestFile.read(request.file(), request.overrides(), options, request.inputs());
    Calibration whole = file.whole().calibration();
    whole.checkMemory(request.threads());
    try (Invocation invocation =
        new Invocation(
            request, "-backtest", List.of("forecasts.csv", "backtest.csv", "report.html"))) {
      Backtest.Result result = invocation.compute(file.backtest()::run);
      Scorecard scores = new Scorecard(result.forecasts(), whole, file.others());
      BacktestTables.writeForecasts(
          result.forecasts(), whole.scenario(), invocation.file("forecasts.csv"));
      BacktestTables.writeScores(scores, options.horizons(), invocation.file("backtest.csv"));
      BacktestReport report = new BacktestReport(file, result, scores);
      report.write(invocation.file("report.html"), invocation.warnings());
      Map<String, Object> details = Invocation.details(file.whole().scenario());
      details.put("calibration", file.whole().resolved());
      details.put("from", options.from().toString());
      details.put("to", options.to().toString());
      details.put("horizons", options.horizons());
      details.put("actualInputs", options.actualInputs());
      details.put("fits", file.backtest().passes().size());
      details.put("cautions", report.cautions());
      return invocation.finish("backtest", details, report.summary(), List.of());
    }
  }
}
