package io.itinera.command;

import io.itinera.config.regression.FitFile;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.report.fit.FitReport;
import io.itinera.stats.endemic.EndemicEpidemic;
import io.itinera.stats.endemic.EndemicSelection;
import io.itinera.stats.endemic.Forecast;
import io.itinera.stats.travelrisk.TravelRisk;
import io.itinera.stats.travelrisk.TravelRiskSelection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The command {@code fit}. */
public final class Fitting {
  private static final List<String> OUTPUTS =
      List.of(
          "coefficients.csv",
          "components.csv",
          "shares.csv",
          "specifications.csv",
          "fit.json",
          "report.html");

  /** {@code seconds} is the wall time of the fits, without what is derived from them. */
  private record Fitted(FitReport report, double seconds) {}

  private Fitting() {}

  public static Completion run(Request request) {
    FitFile file = FitFile.read(request.file(), request.overrides(), request.inputs());
    try (Invocation invocation = new Invocation(request, "", OUTPUTS)) {
      Fitted fitted =
          invocation.compute(
              (executor, progress) ->
                  file.all(TravelRisk.class).isEmpty()
                      ? endemic(file, executor, progress)
                      : travelRisk(file, executor, progress));
      FitReport report = fitted.report();
      report.write(invocation::file, invocation.warnings());
      return invocation.finish(
          "fit",
          new TreeMap<>(
              Map.of("seed", file.seed(), "fit", file.resolved(), "fitSeconds", fitted.seconds())),
          report.summary(),
          report.failures());
    }
  }

  private static Fitted endemic(FitFile file, Executor executor, Progress progress) {
    long start = System.nanoTime();
    EndemicSelection selection =
        EndemicSelection.of(
            file.all(EndemicEpidemic.class), file.panel(), file.byLogScore(), executor, progress);
    double seconds = (System.nanoTime() - start) / 1e9;
    Forecast forecast =
        selection.fit().failure().isEmpty() ? file.forecasts().get(selection.chosen()) : null;
    return new Fitted(
        FitReport.of(
            file,
            selection,
            forecast == null
                ? Map.of()
                : forecast.run(selection.fit(), file.seed(), executor, progress)),
        seconds);
  }

  private static Fitted travelRisk(FitFile file, Executor executor, Progress progress) {
    TravelRiskSelection selection =
        TravelRiskSelection.of(
            file.all(TravelRisk.class), file.panel(), file.seed(), executor, progress);
    return new Fitted(FitReport.of(file, selection), selection.seconds());
  }
}
