package io.itinera.report.calibrate;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Method;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.observation.Spans;
import io.itinera.calibrate.observation.Target;
import io.itinera.calibrate.prediction.Assessment;
import io.itinera.calibrate.prediction.Calibrated;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.model.Scenario;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Page;
import io.itinera.report.page.SeriesCharts;
import io.itinera.report.page.TravelShare;
import io.itinera.report.page.Wording;
import io.itinera.stats.Scores;
import io.itinera.stats.Summary;
import io.itinera.store.Version;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** A calibration's page. */
public final class CalibrationReport {
  /** Regional charts leave out their inner band beyond this many points, to keep the page small. */
  private static final int MOST_DETAILED_POINTS = 60_000;

  private static final double MOST_BAND = 4;

  private final CalibrationFile file;
  private final Calibrated calibrated;
  private final Calibration calibration;
  private final Scenario scenario;
  private final Method method;
  private final boolean point;
  private final CalibrationSummary summary;

  public CalibrationReport(CalibrationFile file, Calibrated calibrated) {
    this.file = file;
    this.calibrated = calibrated;
    calibration = calibrated.calibration();
    scenario = calibration.scenario();
    method = calibration.settings().method();
    point = method.result() == Method.Result.POINT;
    summary = new CalibrationSummary(file, calibrated);
  }

  private List<List<String>> statistics() {
    Target target = calibration.target();
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("summary", "observed", "accepted runs")));
    List<Particle> runs =
        calibrated.posterior().particles().stream().filter(one -> one.values().length > 0).toList();
    for (String name : target.statistics()) {
      int index = target.size() + rows.size() - 1;
      rows.add(
          List.of(
              name,
              Numbers.readable(target.observed(index)),
              runs.isEmpty()
                  ? "n/a after adjustment"
                  : Wording.estimate(
                      Summary.of(
                          runs.stream().mapToDouble(one -> one.values()[index]).toArray()))));
    }
    return rows;
  }

  public void write(Path path, List<String> warnings) {
    Page page =
        new Page("calibration", file.name(), summary.finding())
            .paragraph(file.description())
            .note(Wording.setting(scenario) + ". " + summary.method())
            .warnings(Stream.concat(calibrated.cautions().stream(), warnings.stream()).toList());
    addFit(page);
    page.heading("Estimates")
        .table(summary.estimates(), 1)
        .note(
            "R0.start is R0 on the first day, and Rt.end is R_t on the last fitted day. "
                + (TravelShare.isMeaningful(scenario)
                    ? "travel.share is the share of infections up to then that came by travel."
                    : TravelShare.LEFT_OUT)
                + (summary.isCertain()
                    ? " Maximum likelihood gives no intervals; mcmc does."
                    : ""));
    if (!calibration.target().statistics().isEmpty()) {
      page.table(statistics(), 1)
          .note("The regression's outputs at its best point, which were summaries too.");
    }
    PosteriorCharts charts = new PosteriorCharts(calibrated);
    if (!point) {
      page.charts(Page.Size.SMALL, charts.densities());
      if (calibration.priors().size() > 1) {
        page.heading("Pairs")
            .note(
                "The strongest posterior correlations, on the priors' normal scores. Near 1 or -1,"
                    + " the data fix only a combination of the two.")
            .charts(Page.Size.SMALL, charts.pairs());
      }
    }
    page.heading("Reproduction number")
        .charts(Page.Size.WIDE, List.of(reproduction()))
        .note(
            "From the next-generation matrix at each day's rates and travel. R0 takes everybody as"
                + " susceptible. Lines are medians, in 95% bands.");
    FilterCharts drifting = new FilterCharts(calibrated);
    drifting.addRegionalReproduction(page);
    drifting.addDrifts(page);
    Optional.ofNullable(calibrated.posterior().filter())
        .ifPresent(filter -> drifting.addParticles(page, filter));
    if (!calibrated.posterior().history().generations().isEmpty()) {
      page.heading("Convergence").charts(Page.Size.SMALL, charts.convergence());
    }
    if (method.result() == Method.Result.CHAINS) {
      page.charts(Page.Size.SMALL, charts.traces(calibration.settings().chains()));
    }
    if (!method.convergenceNote().isEmpty()) {
      page.note(method.convergenceNote());
    }
    page.note(
            "Itinera "
                + Version.number()
                + ". The numbers are in posterior.csv, estimates.csv, predictive.csv,"
                + " reproduction.csv and scores.json.")
        .write(path);
  }

  private void addFit(Page page) {
    SeriesCharts charts = new SeriesCharts(scenario);
    List<Series> all = calibration.withSums();
    boolean detailed =
        all.stream().mapToLong(series -> series.grid(scenario.timeline().days()).length).sum()
            <= MOST_DETAILED_POINTS;
    all.forEach(series -> addCheck(charts, series, detailed || charts.isOverall(series)));
    charts.addTo(page.heading("Fit against data"));
    boolean continued = !method.hasLikelihood() && !calibration.settings().adjust();
    page.note(
            "Bands come from "
                + Wording.count(calibrated.prediction().ensemble().size(), "run")
                + (method.isFilter()
                    ? " that the filter drew given the data"
                    : point ? " at the best fit" : ", each of one whole posterior draw")
                + (continued
                    ? ": the fitted runs themselves, continued with new random numbers."
                    : method.hasLikelihood()
                        ? ", with the likelihood's noise."
                        : ", with new random numbers.")
                + " A week is drawn at its middle."
                + chartNotes(all))
        .table(scores(), 3)
        .note(
            "Errors are those of the median. WAPE is total error over total observed, and MAPE the"
                + " mean relative error. WIS, the weighted interval score, is in counts: lower is"
                + " better. The naive forecast carries the last fitted value forward.");
  }

  private static String chartNotes(List<Series> all) {
    return (all.stream().anyMatch(series -> series.flow() && !series.spans().isRegular())
            ? " A count over a longer span is drawn at its middle too, divided by its length."
            : "")
        + (all.stream().anyMatch(Series::isShare)
            ? " A share's band is that of the whole population, without the chance of a sample."
            : "");
  }

  private void addCheck(SeriesCharts charts, Series series, boolean detailed) {
    int[] grid = series.grid(scenario.timeline().days());
    int last = calibration.lastFittedDay();
    Spans spans = series.spans();
    IntToDoubleFunction divisor =
        from ->
            series.isShare()
                ? series.exposure(from) / 100.0
                : series.flow() ? spans.units(from) : 1;
    Function<Map<Integer, Double>, double[]> observed =
        values ->
            Arrays.stream(grid)
                .mapToDouble(
                    from ->
                        values.containsKey(from)
                            ? values.get(from) / divisor.applyAsDouble(from)
                            : Double.NaN)
                .toArray();
    List<Summary> summaries =
        Arrays.stream(grid)
            .mapToObj(
                from ->
                    Summary.of(
                        series.isShare()
                            ? calibrated
                                .prediction()
                                .ensemble()
                                .each(run -> 100 * series.share(run, from, series.end(from)))
                            : Arrays.stream(calibrated.prediction().sorted(series, from))
                                .map(value -> value / divisor.applyAsDouble(from))
                                .toArray()))
            .toList();
    Chart chart = charts.add(series, grid);
    (detailed
            ? chart.fan(summaries)
            : chart.ribbon("median and 95% of runs", Chart.BLUE, summaries))
        .points("observed, fitted", Chart.BLACK, observed.apply(series.upTo(last)), false);
    // A forecast's band can be so high that the data would lie flat on the axis.
    double highest =
        Math.max(
            Arrays.stream(observed.apply(series.values()))
                .filter(Double::isFinite)
                .max()
                .orElseThrow(),
            summaries.stream().mapToDouble(Summary::q50).max().orElseThrow());
    if (highest > 0 && summaries.stream().anyMatch(one -> one.q975() > MOST_BAND * highest)) {
      chart.cutAt(highest);
    }
    if (!series.incomplete().isEmpty()) {
      chart.points("observed, incomplete", Chart.GREY, observed.apply(series.incomplete()), true);
    }
    if (series.end(grid[grid.length - 1]) - 1 > last) {
      chart.rule("x", "end of the fit", last + 0.5);
    }
    if (!series.after(last).isEmpty()) {
      chart.points("observed, held out", Chart.ORANGE, observed.apply(series.after(last)), true);
    }
  }

  private List<List<String>> scores() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "observed",
                    "period",
                    "forecast",
                    "count",
                    "WAPE",
                    "MAPE",
                    "WIS",
                    "in 50% band",
                    "in 95% band")));
    for (Assessment assessment : calibrated.assessments()) {
      BiConsumer<String, Scores> add =
          (who, scores) ->
              rows.add(
                  List.of(
                      CalibrationSummary.subject(assessment),
                      assessment.heldOut() ? "held out" : "fitted",
                      who,
                      Integer.toString(scores.count()),
                      CalibrationSummary.error(scores),
                      Wording.percent(scores.mape() / 100),
                      Numbers.readable(scores.wis()),
                      Wording.percent(scores.coverage50()),
                      Wording.percent(scores.coverage95())));
      add.accept("model", assessment.model());
      Optional.ofNullable(assessment.naive()).ifPresent(naive -> add.accept("naive", naive));
    }
    return rows;
  }

  private Chart reproduction() {
    Map<String, List<double[]>> byVariant = calibrated.prediction().byVariant();
    Chart chart =
        new Chart(byVariant.isEmpty() ? "R0 and R_t" : "R_t by variant", "infections per infection")
            .overDays(scenario.timeline());
    if (byVariant.isEmpty()) {
      chart
          .ribbon("R0", Chart.ORANGE, Summary.ofColumns(calibrated.prediction().basic()))
          .ribbon("R_t", Chart.BLUE, Summary.ofColumns(calibrated.prediction().effective()));
    }
    int colour = 0;
    for (Map.Entry<String, List<double[]>> variant : byVariant.entrySet()) {
      chart.ribbon(variant.getKey(), colour++, Summary.ofColumns(variant.getValue()));
    }
    return chart.rule("y", "", 1);
  }
}
