package io.itinera.report.page;

import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Summary;
import java.util.List;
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

  /** Empty axes for a measure. */
  public Chart axes(String title, int measure) {
    int days = scenario.timeline().days();
    return new Chart(title, scenario.measures().isFlow(measure) ? "per day" : "people")
        .overDays(
            scenario.timeline().start(),
            starts().mapToDouble(from -> (from + Math.min(days, from + span) - 1) / 2.0).toArray());
  }

  public Chart fan(String title, int region, int measure) {
    List<Summary> summaries = summaries(region, measure);
    Chart chart = axes(title, measure);
    return ensemble.size() > 1
        ? chart.fan(summaries)
        : chart.line("", Chart.BLUE, summaries.stream().mapToDouble(Summary::mean).toArray());
  }

  public List<Summary> summaries(int region, int measure) {
    return starts()
        .mapToObj(
            from -> {
              int to = Math.min(scenario.timeline().days(), from + span);
              return ensemble.summarise(
                  trajectory -> trajectory.sum(from, to, region, measure) / (to - from));
            })
        .toList();
  }

  private IntStream starts() {
    return IntStream.iterate(0, day -> day < scenario.timeline().days(), day -> day + span);
  }
}
