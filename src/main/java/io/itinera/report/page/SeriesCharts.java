package io.itinera.report.page;

import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.observation.Spans;
import io.itinera.model.Scenario;
import io.itinera.model.people.Regions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A chart for each observed series: large for all regions together, and small for each region. */
public final class SeriesCharts {
  private final Scenario scenario;
  private final Regions regions;
  private final List<Chart> overall = new ArrayList<>();
  private final Map<String, List<Chart>> regional = new LinkedHashMap<>();

  public SeriesCharts(Scenario scenario) {
    this.scenario = scenario;
    regions = scenario.regions();
  }

  public boolean isOverall(Series series) {
    return series.region() == regions.size() || regions.size() == 1;
  }

  /** Adds empty axes to draw on, over the periods that begin on some days, each at its middle. */
  public Chart add(Series series, int[] periods) {
    Spans spans = series.spans();
    Chart chart =
        new Chart(
                title(series),
                series.isShare()
                    ? "% positive"
                    : series.flow() ? "per " + spans.cadence().label() : "people")
            .overDays(
                scenario.timeline().start(),
                Arrays.stream(periods)
                    .mapToDouble(from -> from + (spans.days(from) - 1) / 2.0)
                    .toArray());
    (isOverall(series)
            ? overall
            : regional.computeIfAbsent(series.name(), name -> new ArrayList<>()))
        .add(chart);
    return chart;
  }

  private String title(Series series) {
    return isOverall(series)
        ? series.name() + (regions.size() == 1 ? "" : ", all regions")
        : Wording.region(regions, series.region()) + (series.isShare() ? ", " + series.name() : "");
  }

  public void addTo(Page page) {
    if (!overall.isEmpty()) {
      page.charts(overall.size() == 1 ? Page.Size.WIDE : Page.Size.HALF, overall);
    }
    if (!regional.isEmpty()) {
      page.charts(Page.Size.SMALL, regional);
    }
  }
}
