package io.itinera.report.fit;

import io.itinera.config.regression.FitFile;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.stats.Summary;
import io.itinera.stats.endemic.EndemicFit;
import io.itinera.stats.endemic.Forecast;
import io.itinera.stats.regression.Panel;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** What an endemic-epidemic fit shows: in the terminal, and as a page. */
final class EndemicReport implements FitReport {
  private final FitFile file;
  private final EndemicTables tables;
  private final EndemicFit fit;

  EndemicReport(FitFile file, EndemicTables tables) {
    this.file = file;
    this.tables = tables;
    fit = tables.fit;
  }

  @Override
  public List<String> failures() {
    return tables.selection.candidates().stream()
        .filter(one -> !one.failure().isEmpty())
        .map(one -> FitReport.failure(one.name(), one.failure()))
        .toList();
  }

  @Override
  public String summary() {
    return Wording.summary(file.name(), method(), finding(), coefficients(), cautions());
  }

  private List<String> cautions() {
    return fit.atBoundary().stream()
        .map(
            name ->
                "'"
                    + name
                    + "' has run off to a boundary, so its standard error means nothing. The counts"
                    + " do without that part of the model.")
        .toList();
  }

  private String method() {
    int count = tables.selection.candidates().size();
    return "Endemic-epidemic model on "
        + tables.decomposition.setting()
        + ". "
        + (count > 1
            ? "Of "
                + count
                + " specifications, '"
                + tables.selection.chosen()
                + "' has the best "
                + (file.byLogScore() ? "log score" : "AIC")
                + ". "
            : "")
        + "The "
        + (fit.variances().isEmpty() ? "" : "penalised ")
        + "log-likelihood is "
        + String.format(Locale.ROOT, "%,.2f", fit.logLikelihood())
        + ".";
  }

  private String finding() {
    if (!fit.failure().isEmpty()) {
      return "The fit did not converge, so its numbers are not estimates.";
    }
    Map<String, String> sources =
        Map.of(
            "endemicShare",
            "a background of infection",
            "withinShare",
            "earlier cases in the same region",
            "betweenShare",
            "cases in other regions");
    return tables.findings.overall().entrySet().stream()
        .map(
            share ->
                Wording.percent(share.getValue().value())
                    + " to "
                    + sources.get(share.getKey())
                    + " ("
                    + Wording.range(100 * share.getValue().low(), 100 * share.getValue().high())
                    + ")")
        .collect(
            Collectors.joining(
                ", ",
                "Of the " + file.measure() + ", the fit attributes ",
                ", with 95% intervals."));
  }

  private List<List<String>> coefficients() {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("name", "estimate", "standard error")));
    Stream.concat(
            fit.coefficients().stream().filter(row -> !row.name().contains(".random.")),
            fit.lagParameter().stream())
        .forEach(
            row ->
                rows.add(
                    List.of(
                        row.name(),
                        Numbers.significant(row.estimate(), 4),
                        Numbers.significant(row.se(), 2))));
    fit.variances()
        .forEach(
            (name, variance) ->
                rows.add(List.of(name + " variance", Numbers.significant(variance, 4), "")));
    return rows;
  }

  @Override
  public void write(Function<String, Path> files, List<String> warnings) {
    tables.write(files);
    Page page =
        new Page("fit", file.name(), finding())
            .paragraph(file.description())
            .note(method())
            .warnings(Stream.of(failures(), cautions(), warnings).flatMap(List::stream).toList());
    tables.decomposition.addTo(page);
    if (tables.forecast != null) {
      addForecast(page, tables.forecast);
    }
    page.heading("Coefficients")
        .table(coefficients(), 1)
        .note(
            "Intercepts and terms are on the log scale. Their standard errors take the lag weights"
                + " as known.");
    double[] lags = fit.lagWeights();
    if (lags.length > 1) {
      page.charts(
          Page.Size.SMALL,
          List.of(
              new Chart("Lag weights", "weight")
                  .over(
                      Wording.period(file.panel().periods().days()) + "s back",
                      IntStream.rangeClosed(1, lags.length).asDoubleStream().toArray())
                  .line("", Chart.BLUE, lags)
                  .points("", Chart.BLUE, lags, false)));
    }
    if (tables.selection.candidates().size() > 1) {
      addSpecifications(page);
    }
    page.note(FitReport.CAVEAT).write(files.apply("report.html"));
  }

  private void addForecast(Page page, Forecast forecast) {
    Panel panel = file.panel();
    int first = Math.max(0, 2 * forecast.from() - forecast.to());
    int all = panel.regions().size();
    Summary none = Summary.of(new double[] {Double.NaN});
    Chart chart =
        new Chart("All regions", tables.decomposition.unit())
            .overDays(
                panel.periods().start(),
                IntStream.range(first, forecast.to())
                    .mapToDouble(period -> period * panel.periods().days())
                    .toArray());
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("mobility", file.measure(), "fewer than with the observed mobility")));
    double[] baseline = tables.totals(Forecast.OBSERVED);
    for (String arm : tables.simulated.keySet()) {
      chart.ribbon(
          "mobility: " + arm,
          rows.size() - 1,
          IntStream.range(first, forecast.to())
              .mapToObj(
                  period ->
                      period < forecast.from()
                          ? none
                          : tables.simulated(arm, period - forecast.from(), all))
              .toList());
      rows.add(
          List.of(
              arm,
              Wording.estimate(Summary.of(tables.totals(arm))),
              Wording.estimate(Summary.of(MathArrays.ebeSubtract(baseline, tables.totals(arm))))));
    }
    chart.points(
        "counts",
        Chart.BLACK,
        IntStream.range(first, forecast.to()).mapToDouble(panel::total).toArray(),
        false);
    page.heading("Simulated from " + Wording.date(panel.periods().date(forecast.from())))
        .charts(Page.Size.WIDE, List.of(chart))
        .table(rows, 1)
        .note(
            "Medians and 95% of "
                + Wording.count(forecast.replicates(), "run")
                + ", with the coefficients held at their estimates. The model never runs out of"
                + " susceptible people.");
  }

  private void addSpecifications(Page page) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "specification",
                    "parameters",
                    "log-likelihood",
                    "AIC",
                    "log score",
                    "held out")));
    DoubleFunction<String> fine = value -> Double.isNaN(value) ? "" : Numbers.significant(value, 7);
    tables
        .selection
        .candidates()
        .forEach(
            one ->
                rows.add(
                    List.of(
                        one.name()
                            + (!one.failure().isEmpty()
                                ? " (did not converge)"
                                : one.name().equals(tables.selection.chosen()) ? " (chosen)" : ""),
                        Integer.toString(one.parameters()),
                        fine.apply(one.logLikelihood()),
                        fine.apply(one.aic()),
                        fine.apply(one.logScore()),
                        fine.apply(one.heldOutLogScore()))));
    page.heading("Specifications")
        .table(rows, 1)
        .note(
            "All are fitted to the same counts. Lower AIC and log score are better; a log score on"
                + " fitted counts favours larger models.");
  }
}
