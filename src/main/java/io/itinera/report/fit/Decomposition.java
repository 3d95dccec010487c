package io.itinera.report.fit;

import io.itinera.config.regression.FitFile;
import io.itinera.model.people.Regions;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Geography;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Fitted means by component, period and region, as both regressions have them. */
final class Decomposition {
  private final FitFile file;
  private final Panel panel;
  private final Periods periods;
  private final List<String> names;

  /** By period, region and component. The last region is the sum; one not fitted has zeros. */
  private final double[][][] parts;

  /** Gives the components of a period's count in a region. */
  @FunctionalInterface
  interface Parts {
    double[] of(int period, int region);
  }

  Decomposition(FitFile file, List<String> names, Parts source) {
    this.file = file;
    this.names = names;
    panel = file.panel();
    periods = panel.periods();
    int all = panel.regions().size();
    parts = new double[periods.end()][all + 1][names.size()];
    periods
        .fitted()
        .forEach(
            period -> {
              for (int region = 0; region < all; region++) {
                if (panel.isUsable(period, region)) {
                  parts[period][region] = source.of(period, region);
                  parts[period][all] = MathArrays.ebeAdd(parts[period][all], parts[period][region]);
                }
              }
            });
  }

  private boolean isFitted(int period, int region) {
    return region == panel.regions().size() || panel.isUsable(period, region);
  }

  /** The sum is over the regions that were fitted. */
  private double observed(int period, int region) {
    return region < panel.regions().size()
        ? panel.counts()[period][region]
        : IntStream.range(0, region)
            .filter(other -> isFitted(period, other))
            .mapToDouble(other -> panel.counts()[period][other])
            .sum();
  }

  void write(Path componentsFile, Path sharesFile) {
    Regions regions = panel.regions();
    try (CsvOutput csv =
        new CsvOutput(
            componentsFile,
            Stream.concat(Stream.of("date", "region", "observed", "mean"), names.stream())
                .toList())) {
      periods
          .fitted()
          .forEach(
              period ->
                  IntStream.rangeClosed(0, regions.size())
                      .filter(region -> isFitted(period, region))
                      .forEach(
                          region -> {
                            csv.text(periods.date(period).toString())
                                .text(regions.id(region))
                                .number(observed(period, region))
                                .number(StatUtils.sum(parts[period][region]));
                            Arrays.stream(parts[period][region]).forEach(csv::number);
                            csv.endRow();
                          }));
    }
    try (CsvOutput csv =
        new CsvOutput(
            sharesFile, Stream.concat(Stream.of("date", "region"), names.stream()).toList())) {
      for (int region = 0; region <= regions.size(); region++) {
        Arrays.stream(shares(region))
            .forEach(csv.text(Regions.ALL).text(regions.id(region))::number);
        csv.endRow();
      }
      periods
          .fitted()
          .forEach(
              period -> {
                Arrays.stream(normalised(parts[period][regions.size()]))
                    .forEach(csv.text(periods.date(period).toString()).text(Regions.ALL)::number);
                csv.endRow();
              });
    }
  }

  /** Over all fitted periods. */
  double[] shares(int region) {
    return normalised(
        periods
            .fitted()
            .mapToObj(period -> parts[period][region])
            .reduce(MathArrays::ebeAdd)
            .orElseThrow());
  }

  private static double[] normalised(double[] values) {
    return MathArrays.scale(1 / StatUtils.sum(values), values);
  }

  /** Empty axes over the fitted periods. */
  Chart axes(String title, String yLabel) {
    return new Chart(title, yLabel)
        .overDays(
            periods.start(),
            periods.fitted().mapToDouble(period -> period * periods.days()).toArray());
  }

  String unit() {
    return file.measure() + " per " + Wording.period(periods.days());
  }

  /** The components, stacked under the observed counts. */
  private Chart stack(int region) {
    Chart chart = axes(Wording.region(panel.regions(), region), unit());
    IntFunction<double[]> upTo =
        end ->
            periods
                .fitted()
                .mapToDouble(
                    period ->
                        isFitted(period, region)
                            ? StatUtils.sum(parts[period][region], 0, end)
                            : Double.NaN)
                .toArray();
    for (int c = 0; c < names.size(); c++) {
      chart.band(
          names.get(c),
          c == 0 && names.size() > 1 ? Chart.GREY : Math.max(0, c - 1),
          upTo.apply(c),
          upTo.apply(c + 1),
          0.65);
    }
    return chart.points(
        "observed",
        Chart.BLACK,
        periods.fitted().mapToDouble(period -> observed(period, region)).toArray(),
        false);
  }

  void addTo(Page page) {
    Regions regions = panel.regions();
    int all = regions.size();
    Chart overTime = axes("Shares over time", "% of the fitted mean");
    for (int c = 0; c < names.size(); c++) {
      int component = c;
      overTime.line(
          names.get(c),
          c == 0 && names.size() > 1 ? Chart.GREY : Math.max(0, c - 1),
          periods
              .fitted()
              .mapToDouble(period -> 100 * normalised(parts[period][all])[component])
              .toArray());
    }
    page.heading("Where the fit says the cases came from")
        .charts(Page.Size.HALF, List.of(stack(all), overTime))
        .note("Each mean is predicted from the counts before it, one step ahead.");
    if (all > 1) {
      page.geography(regions, file.shapes())
          .charts(
              Page.Size.SQUARE,
              IntStream.range(names.size() > 2 ? 1 : 0, names.size())
                  .mapToObj(
                      c ->
                          new Chart(names.get(c), "% of the fitted mean")
                              .map(
                                  IntStream.range(0, all)
                                      .mapToDouble(region -> 100 * shares(region)[c])
                                      .toArray()))
                  .toList())
          .heading("The largest regions")
          .charts(Page.Size.SMALL, Geography.largest(regions, 12).mapToObj(this::stack).toList())
          .note("components.csv has every region.");
    }
  }

  /** What was fitted to what. */
  String setting() {
    return Wording.count(panel.fitted().count(), "count")
        + " of "
        + unit()
        + " in "
        + Wording.count(panel.regions().size(), "region")
        + ", "
        + Wording.date(periods.date(periods.first()))
        + " to "
        + Wording.date(periods.date(periods.end()).minusDays(1));
  }
}
