package io.itinera.report.page;

import io.itinera.engine.Trajectory;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Charts of an ensemble's measures over time. */
public final class Curves {
  /** Points in the regional charts of one report, each of five numbers. It keeps it under 5 MB. */
  private static final double MOST_REGIONAL_POINTS = 100_000;

  private static final double MOST_POINTS_IN_A_CHART = 1500;

  private final Ensemble ensemble;
  private final Scenario scenario;

  /** The days that one point averages. */
  private final int span;

  private Curves(Ensemble ensemble, int span) {
    this.ensemble = ensemble;
    this.span = span;
    scenario = ensemble.scenario();
  }

  public static Curves overall(Ensemble ensemble) {
    return new Curves(
        ensemble, wholeWeeks(ensemble.scenario().timeline().days() / MOST_POINTS_IN_A_CHART));
  }

  /** For so many charts in each region. */
  public static Curves regional(Ensemble ensemble, int chartsPerRegion) {
    Scenario scenario = ensemble.scenario();
    double days = scenario.timeline().days();
    return new Curves(
        ensemble,
        wholeWeeks(
            Math.max(
                days / MOST_POINTS_IN_A_CHART,
                days * scenario.regions().size() * chartsPerRegion / MOST_REGIONAL_POINTS)));
  }

  private static int wholeWeeks(double leastSpan) {
    return leastSpan <= 1 ? 1 : 7 * (int) Math.ceil(leastSpan / 7);
  }

  /** A sentence to say so when points are averages; otherwise nothing. */
  public String caveat() {
    return span == 1 ? "" : " Each point is the mean of " + span + " days.";
  }

  /** A figure of one run over the days from {@code from} up to but excluding {@code to}. */
  @FunctionalInterface
  public interface Figure {
    double of(Trajectory run, int from, int to);
  }

  /** Empty axes for a measure. */
  public Chart axes(String title, int measure) {
    return axes(title, scenario.measures().isFlow(measure) ? "per day" : "people");
  }

  public Chart axes(String title, String unit) {
    return new Chart(title, unit)
        .overDays(
            scenario.timeline().start(),
            starts().mapToDouble(from -> (from + end(from) - 1) / 2.0).toArray());
  }

  public Chart fan(String title, int region, int measure) {
    List<Summary> summaries = summaries(region, measure);
    Chart chart = axes(title, measure);
    return ensemble.size() > 1
        ? chart.fan(summaries)
        : chart.line("", Chart.BLUE, summaries.stream().mapToDouble(Summary::mean).toArray());
  }

  public List<Summary> summaries(int region, int measure) {
    return summaries((run, from, to) -> run.sum(from, to, region, measure) / (to - from));
  }

  /** Runs in which the figure is undefined are left out, and a point without any is a gap. */
  public List<Summary> summaries(Figure figure) {
    return starts()
        .mapToObj(
            from ->
                Arrays.stream(ensemble.each(run -> figure.of(run, from, end(from))))
                    .filter(Double::isFinite)
                    .toArray())
        .map(values -> Summary.of(values.length > 0 ? values : new double[] {Double.NaN}))
        .toList();
  }

  /** The points of a number that is the same in every run. */
  public double[] byDay(IntToDoubleFunction value) {
    return starts()
        .mapToDouble(
            from -> IntStream.range(from, end(from)).mapToDouble(value).average().orElseThrow())
        .toArray();
  }

  private int end(int from) {
    return Math.min(scenario.timeline().days(), from + span);
  }

  private IntStream starts() {
    return IntStream.iterate(0, day -> day < scenario.timeline().days(), day -> day + span);
  }
}
