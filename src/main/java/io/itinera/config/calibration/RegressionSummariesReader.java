package io.itinera.config.calibration;

import io.itinera.calibrate.observation.RegressionSummaries;
import io.itinera.calibrate.observation.Series;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.regression.RegressionReader;
import io.itinera.model.Model;
import io.itinera.model.people.Regions;
import io.itinera.numerics.CountLikelihood;
import io.itinera.stats.regression.Analysis;
import io.itinera.stats.regression.Panel;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a calibration's {@code regression}, whose outputs are to be summaries. */
final class RegressionSummariesReader {
  private RegressionSummariesReader() {}

  static RegressionSummaries read(
      Node node, Model model, List<Series> observed, int lastDay, Inputs inputs) {
    String measure =
        node.get("measure")
            .choice(
                "observed measure",
                observed.stream().map(Series::name).distinct().toArray(String[]::new));
    Regions regions = model.regions();
    List<Series> series =
        observed.stream()
            .filter(
                one ->
                    one.name().equals(measure)
                        && (one.region() < regions.size() || regions.size() == 1))
            .toList();
    if (series.isEmpty()) {
      throw node.get("measure")
          .problem(
              "'" + measure + "' is not observed by region",
              "Give its table a column 'region', and no 'sumRegions'.");
    }
    int period = series.get(0).spans().cadence().days();
    if (period > 7 || series.stream().anyMatch(one -> one.isShare() || !one.ages().isAll())) {
      throw node.get("measure")
          .problem(
              "a regression takes counts of all ages, by day or by week, and '"
                  + measure
                  + "' is not such",
              "Remove 'regression', or observe it so.");
    }
    if (series.stream().anyMatch(one -> !one.spans().isRegular())) {
      inputs.warn(
          node.place(),
          "the regression takes counts over more than one "
              + series.get(0).spans().cadence().label()
              + " as missing.");
    }
    LocalDate first =
        model
            .scenario()
            .timeline()
            .date(series.stream().mapToInt(one -> one.values().firstKey()).min().orElseThrow());
    Analysis analysis =
        RegressionReader.beside(
            node.has("from")
                ? node
                : node.with("from", Node.scalar(node.place(), first.toString())),
            model,
            period,
            lastDay,
            inputs,
            "measure",
            "summaries");
    double[][] counts = new double[analysis.periods().count()][regions.size()];
    for (int t = 0; t < counts.length; t++) {
      Arrays.fill(counts[t], Double.NaN);
      for (Series one : series) {
        int from = analysis.firstDay() + t * period;
        double count =
            one.spans().units(from) > 1 ? Double.NaN : one.values().getOrDefault(from, Double.NaN);
        counts[t][one.region() % regions.size()] = Math.rint(Math.min(CountLikelihood.MOST, count));
      }
    }
    Panel panel = new Panel(regions, analysis.periods(), counts);
    if (panel.fitted().sum() == 0) {
      throw node.problem(
          "the regression has no cases to fit", "Let 'from' be the first day of an observation.");
    }
    List<String> outputs = analysis.regression().outputs();
    int[] chosen =
        node.orEmpty("summaries").items().stream()
            .mapToInt(
                name -> outputs.indexOf(name.choice("output", outputs.toArray(String[]::new))))
            .toArray();
    return RegressionSummaries.of(
        analysis,
        series.get(0).measure(),
        chosen.length > 0 ? chosen : IntStream.range(0, outputs.size()).toArray(),
        panel);
  }
}
