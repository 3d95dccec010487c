package io.itinera.report.fit;

import static java.util.Objects.requireNonNull;

import io.itinera.config.regression.FitFile;
import io.itinera.numerics.CountLikelihood;
import io.itinera.report.run.EnsembleTables;
import io.itinera.stats.Summary;
import io.itinera.stats.endemic.EndemicFit;
import io.itinera.stats.endemic.EndemicSelection;
import io.itinera.stats.endemic.Forecast;
import io.itinera.stats.endemic.Lags;
import io.itinera.stats.regression.Findings;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.store.Json;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** An endemic-epidemic fit file's numbers, and the tables that hold them. */
final class EndemicTables {
  final EndemicSelection selection;
  final EndemicFit fit;
  final Findings findings;
  final Decomposition decomposition;

  /** Null if none was asked for, or the fit did not converge. */
  final @Nullable Forecast forecast;

  /** By arm and replicate: counts by simulated period and region. */
  final Map<String, List<double[][]>> simulated;

  private final FitFile file;
  private final Panel panel;
  private final Periods periods;

  EndemicTables(FitFile file, EndemicSelection selection, Map<String, List<double[][]>> simulated) {
    this.selection = selection;
    this.simulated = simulated;
    this.file = file;
    panel = file.panel();
    periods = panel.periods();

    fit = selection.fit();
    findings = fit.findings();
    decomposition =
        new Decomposition(
            file,
            fit.model().components().stream().map(one -> one.kind().label()).toList(),
            fit::parts);
    forecast = simulated.isEmpty() ? null : file.forecasts().get(selection.chosen());
  }

  /** Over replicates, of an arm's count in the k-th simulated period. */
  Summary simulated(String arm, int k, int region) {
    return Summary.of(
        requireNonNull(simulated.get(arm)).stream().mapToDouble(run -> run[k][region]).toArray());
  }

  /** By replicate, an arm's cases over all simulated periods and regions. */
  double[] totals(String arm) {
    return requireNonNull(simulated.get(arm)).stream()
        .mapToDouble(run -> Arrays.stream(run).mapToDouble(row -> row[row.length - 1]).sum())
        .toArray();
  }

  void write(Function<String, Path> files) {
    try (CsvOutput csv =
        new CsvOutput(files.apply("coefficients.csv"), List.of("name", "estimate", "se"))) {
      fit.coefficients()
          .forEach(row -> csv.text(row.name()).number(row.estimate()).number(row.se()).endRow());
    }
    decomposition.write(files.apply("components.csv"), files.apply("shares.csv"));
    try (CsvOutput csv =
        new CsvOutput(
            files.apply("specifications.csv"),
            List.of(
                "name",
                "converged",
                "parameters",
                "logLikelihood",
                "aic",
                "logScore",
                "heldOutLogScore"))) {
      selection
          .candidates()
          .forEach(
              one ->
                  csv.text(one.name())
                      .text(Boolean.toString(one.failure().isEmpty()))
                      .number(one.parameters())
                      .number(one.logLikelihood())
                      .number(one.aic())
                      .number(one.logScore())
                      .number(one.heldOutLogScore())
                      .endRow());
    }
    writePredictions(files.apply("predictions.csv"));
    if (forecast != null) {
      writeForecast(forecast, files.apply("forecast.csv"));
    }
    Json.write(files.apply("fit.json"), record());
  }

  private void writePredictions(Path path) {
    try (CsvOutput csv =
        new CsvOutput(
            path,
            List.of("date", "region", "heldOut", "observed", "mean", "q025", "q50", "q975"))) {
      fit.forEachUsable(
          periods.first(),
          periods.count(),
          (period, region) -> {
            double mean = StatUtils.sum(fit.parts(period, region));
            csv.text(periods.date(period).toString())
                .text(panel.regions().id(region))
                .text(Boolean.toString(period >= periods.end()))
                .number(panel.counts()[period][region])
                .number(mean);
            Arrays.stream(CountLikelihood.quantiles(mean, fit.dispersion(), 0.025, 0.5, 0.975))
                .forEach(csv::number);
            csv.endRow();
          });
    }
  }

  private void writeForecast(Forecast made, Path path) {
    try (CsvOutput csv =
        new CsvOutput(
            path,
            Stream.concat(Stream.of("mobility"), EnsembleTables.SUMMARY_HEADER.stream())
                .toList())) {
      for (String arm : simulated.keySet()) {
        for (int period = made.from(); period < made.to(); period++) {
          for (int region = 0; region <= panel.regions().size(); region++) {
            EnsembleTables.add(
                    csv.text(arm)
                        .text(periods.date(period).toString())
                        .text(panel.regions().id(region))
                        .text(file.measure()),
                    simulated(arm, period - made.from(), region))
                .endRow();
          }
        }
      }
    }
  }

  private Map<String, @Nullable Object> record() {
    Map<String, @Nullable Object> record =
        FitReport.record("endemic-epidemic", selection.chosen(), fit.failure());
    record.put("observations", fit.observations());
    record.put("logLikelihood", Json.number(fit.logLikelihood(), 12));
    record.put("aic", Json.number(fit.aic(), 12));
    record.put("logScore", Json.number(selection.best().logScore(), 8));
    record.put("heldOutLogScore", Json.number(selection.best().heldOutLogScore(), 8));
    Map<String, Object> intervals = new LinkedHashMap<>();
    findings
        .overall()
        .forEach(
            (name, share) -> {
              record.put(name, Json.number(share.value(), 6));
              intervals.put(name, FitReport.interval("estimate", share));
            });
    record.put("intervals", intervals);
    Map<String, Double> variances = fit.variances();
    record.put("variance", variances.size() == 1 ? variances.values().iterator().next() : null);
    record.put("variances", variances);
    fit.lagParameter()
        .ifPresent(
            lag -> {
              String name =
                  fit.model().lagWeights().shape() == Lags.Shape.POISSON ? "lagMean" : "lagRatio";
              record.put(name, Json.number(lag.estimate(), 6));
              record.put(name + "Se", Json.number(lag.se(), 6));
            });
    record.put(
        "lagWeights",
        Arrays.stream(fit.lagWeights()).mapToObj(weight -> Json.number(weight, 6)).toList());
    record.put("steps", fit.steps());
    return record;
  }
}
