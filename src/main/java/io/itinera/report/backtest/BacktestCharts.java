package io.itinera.report.backtest;

import static java.util.Objects.requireNonNull;

import io.itinera.calibrate.backtest.PeriodForecast;
import io.itinera.calibrate.backtest.Scorecard;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.observation.Spans;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Page;
import io.itinera.report.page.SeriesCharts;
import io.itinera.stats.Scores;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Charts of a backtest's forecasts and scores. */
final class BacktestCharts {
  /** Positions among the hubs' levels. */
  private static final int Q025 = 1;

  private static final int Q25 = 6;
  private static final int Q50 = 11;
  private static final int Q75 = 16;
  private static final int Q975 = 21;

  /** Periods shown before the first origin. */
  private static final int LEAD = 6;

  private final Calibration calibration;
  private final List<PeriodForecast> forecasts;
  private final Scorecard scores;
  private final int horizons;

  BacktestCharts(
      Calibration calibration, List<PeriodForecast> forecasts, Scorecard scores, int horizons) {
    this.calibration = calibration;
    this.forecasts = forecasts;
    this.scores = scores;
    this.horizons = horizons;
  }

  void addFans(Page page, Set<Integer> shown) {
    SeriesCharts charts = new SeriesCharts(calibration.scenario());
    for (Series series : calibration.withSums()) {
      List<PeriodForecast> own =
          forecasts.stream()
              .filter(one -> one.region() == series.region() && one.measure().equals(series.name()))
              .toList();
      if (!own.isEmpty() && (charts.isOverall(series) || shown.contains(series.region()))) {
        addFans(charts, series, own);
      }
    }
    charts.addTo(page);
  }

  private void addFans(SeriesCharts charts, Series series, List<PeriodForecast> own) {
    Spans spans = series.spans();
    int first = own.get(0).from();
    int lead = Math.min(LEAD, spans.count(0, first));
    int[] all =
        series.grid(spans.end(own.stream().mapToInt(PeriodForecast::from).max().orElseThrow()));
    int[] grid = Arrays.copyOfRange(all, spans.count(0, first) - lead, all.length);
    int[] units = Arrays.stream(grid).map(from -> series.flow() ? spans.units(from) : 1).toArray();
    double[] observed = new double[grid.length];
    Arrays.setAll(observed, at -> series.values().getOrDefault(grid[at], Double.NaN) / units[at]);
    Chart chart = charts.add(series, grid);
    // A layer needs a gap between two fans, so they take turns in a few.
    int layers = horizons == 1 ? 3 : 2;
    double highest = Arrays.stream(observed).filter(Double::isFinite).max().orElse(0);
    double top = 0;
    for (int layer = 0; layer < layers; layer++) {
      double[][] quantiles = new double[Q975 + 1][grid.length];
      Arrays.stream(quantiles).forEach(row -> Arrays.fill(row, Double.NaN));
      for (PeriodForecast forecast : own) {
        int at = Arrays.binarySearch(grid, forecast.from());
        if (at >= forecast.horizon()
            && (at + 1 - forecast.horizon() - lead) % (horizons * layers) == horizons * layer) {
          for (int level = 0; level <= Q975; level++) {
            quantiles[level][at] = forecast.quantiles()[level] / units[at];
            quantiles[level][at - forecast.horizon()] = observed[at - forecast.horizon()];
          }
          top = Math.max(top, quantiles[Q975][at]);
        }
      }
      chart
          .band(layer == 0 ? "95% band" : "", Chart.BLUE, quantiles[Q025], quantiles[Q975], 0.18)
          .band(layer == 0 ? "50% band" : "", Chart.BLUE, quantiles[Q25], quantiles[Q75], 0.32)
          .line(layer == 0 ? "median" : "", Chart.BLUE, quantiles[Q50]);
    }
    chart.points("observed", Chart.BLACK, observed, false);
    if (highest > 0 && top > 2 * highest) {
      chart.cutAt(1.5 * highest);
    }
  }

  Chart byOrigin(Subject subject) {
    Map<Scorecard.Task, Integer> origins = new HashMap<>();
    forecasts.forEach(forecast -> origins.put(Scorecard.taskOf(forecast), forecast.origin()));
    int[] days =
        origins.entrySet().stream()
            .filter(entry -> subject.tasks().test(entry.getKey()))
            .mapToInt(Map.Entry::getValue)
            .distinct()
            .sorted()
            .toArray();
    Chart chart =
        new Chart(subject.label() + ", by origin", "mean WIS")
            .overDays(
                calibration.scenario().timeline().start(),
                Arrays.stream(days).asDoubleStream().toArray());
    for (String model : List.of(Scorecard.NAIVE, Scorecard.OURS)) {
      Map<Integer, Double> means =
          scores.of(model).values().stream()
              .filter(score -> subject.tasks().test(score.task()))
              .collect(
                  Collectors.groupingBy(
                      score -> requireNonNull(origins.get(score.task())),
                      Collectors.averagingDouble(Scorecard.Score::wis)));
      double[] values =
          Arrays.stream(days).mapToDouble(day -> means.getOrDefault(day, Double.NaN)).toArray();
      int colour = model.equals(Scorecard.OURS) ? Chart.BLUE : Chart.ORANGE;
      chart.line(model, colour, values).points("", colour, values, false);
    }
    return chart;
  }

  /** A count that equals a quantile is half below it, since small counts often do. */
  Chart calibration(Subject subject) {
    double[] levels = Scores.levels().map(level -> 100 * level).toArray();
    Map<Scorecard.Task, Scorecard.Score> scored = scores.of(Scorecard.OURS);
    List<PeriodForecast> own =
        forecasts.stream()
            .filter(
                one ->
                    scored.containsKey(Scorecard.taskOf(one))
                        && subject.tasks().test(Scorecard.taskOf(one)))
            .toList();
    double[] below =
        IntStream.range(0, levels.length)
            .mapToDouble(
                level ->
                    own.stream()
                        .mapToDouble(
                            one ->
                                50
                                    + 50
                                        * Math.signum(
                                            one.quantiles()[level]
                                                - requireNonNull(scored.get(Scorecard.taskOf(one)))
                                                    .observed()))
                        .average()
                        .orElseThrow())
            .toArray();
    return new Chart(subject.label(), "% of counts below it")
        .over("quantile of the forecast, %", levels)
        .line("ideal", Chart.GREY, levels)
        .line(Scorecard.OURS, Chart.BLUE, below)
        .points("", Chart.BLUE, below, false);
  }
}
