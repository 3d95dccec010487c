package io.itinera.report.calibrate;

import io.itinera.calibrate.core.FilterResult;
import io.itinera.calibrate.core.FilterStep;
import io.itinera.calibrate.prediction.Calibrated;
import io.itinera.calibrate.prediction.Prediction;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Drift;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Geography;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.stats.Summary;
import io.itinera.table.Numbers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The part of a calibration's page on its drifts, its R_t by region, and its particles. */
final class FilterCharts {
  /** So that the page stays small, R_t is shown once a week, and only for the largest regions. */
  private static final int MOST_REGIONS = 60;

  private final Prediction prediction;
  private final Calibrated calibrated;
  private final Scenario scenario;
  private final int[] shown;

  FilterCharts(Calibrated calibrated) {
    this.calibrated = calibrated;
    prediction = calibrated.prediction();
    scenario = calibrated.calibration().scenario();
    shown = Geography.largest(scenario.regions(), MOST_REGIONS).sorted().toArray();
  }

  private String scope() {
    return shown.length < scenario.regions().size()
        ? " These are the " + MOST_REGIONS + " largest regions."
        : "";
  }

  private Chart overTime(String title, String unit, int period, IntFunction<Summary> onDay) {
    int days = scenario.timeline().days();
    int[] middles =
        IntStream.iterate(0, day -> day < days, day -> day + period)
            .map(from -> (from + Math.min(days, from + period) - 1) / 2)
            .toArray();
    Chart chart =
        new Chart(title, unit)
            .overDays(
                scenario.timeline().start(), Arrays.stream(middles).asDoubleStream().toArray())
            .fan(Arrays.stream(middles).mapToObj(onDay).toList())
            .rule("y", "", 1);
    int last = calibrated.calibration().lastFittedDay();
    return last < middles[middles.length - 1]
        ? chart.rule("x", "end of the fit", last + 0.5)
        : chart;
  }

  void addRegionalReproduction(Page page) {
    if (!prediction.regional().isEmpty()) {
      page.charts(
              Page.Size.SMALL,
              Arrays.stream(shown)
                  .mapToObj(
                      region ->
                          overTime(
                              Wording.region(scenario.regions(), region),
                              "R_t",
                              scenario.timeline().days() > 70 ? 7 : 1,
                              day -> prediction.effectiveIn(region, day)))
                  .toList())
          .note(
              "A region's R_t is its infections for each one in the generation before, were"
                  + " incidence per head the same everywhere. The R_t of all regions together"
                  + " follows those where it is highest."
                  + scope());
    }
  }

  void addDrifts(Page page) {
    Map<String, List<Chart>> views = new LinkedHashMap<>();
    List<Drift> drifts = scenario.definitions().drifts();
    for (Drift drift : drifts) {
      int index = drifts.indexOf(drift);
      Set<Integer> groups = new HashSet<>();
      views.put(
          drift.name(),
          Arrays.stream(shown)
              .filter(region -> groups.add(drift.groups()[region]))
              .mapToObj(
                  region ->
                      overTime(
                          drift.groupCount() == 1
                              ? drift.name()
                              : Wording.region(scenario.regions(), region)
                                  + (Arrays.stream(drift.groups())
                                              .filter(group -> group == drift.groups()[region])
                                              .count()
                                          > 1
                                      ? " and its group"
                                      : ""),
                          "factor",
                          drift.days(),
                          day ->
                              Summary.of(
                                  Arrays.stream(prediction.drift(index, region, day))
                                      .map(Math::exp)
                                      .toArray())))
              .toList());
    }
    if (!views.isEmpty()) {
      page.heading("Drift")
          .charts(
              views.values().stream().allMatch(charts -> charts.size() == 1)
                  ? Page.Size.WIDE
                  : Page.Size.SMALL,
              views)
          .note(
              "The factor exp(x) in each period, given the data. It is what the rest of the model"
                  + " leaves unexplained. drift.csv has x."
                  + scope());
    }
  }

  void addParticles(Page page, FilterResult filter) {
    List<FilterStep> steps = filter.steps();
    Function<ToDoubleFunction<double[]>, double[]> bySteps =
        statistic ->
            steps.stream().map(FilterStep::effectiveSizes).mapToDouble(statistic).toArray();
    boolean blocks = steps.get(0).effectiveSizes().length > 1;
    Chart chart =
        new Chart(
                "Effective particles, of "
                    + Numbers.readable(calibrated.calibration().settings().particles()),
                "particles")
            .overDays(
                scenario.timeline().start(),
                steps.stream().mapToDouble(step -> step.end() - 1).toArray())
            .line(
                blocks ? "median block" : "",
                Chart.BLUE,
                bySteps.apply(sizes -> Summary.of(sizes).q50()))
            .points("", Chart.BLUE, bySteps.apply(sizes -> Summary.of(sizes).q50()), false);
    page.heading("Particles")
        .charts(
            Page.Size.WIDE,
            List.of(
                blocks
                    ? chart.line("worst block", Chart.ORANGE, bySteps.apply(StatUtils::min))
                    : chart))
        .note(
            "How many particles carry the weight at each observation, in the first pass. With fewer"
                + " than about ten, its estimates are unreliable.");
  }
}
