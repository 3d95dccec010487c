package io.itinera.report.run;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.Trajectory;
import io.itinera.model.Model;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Curves;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.stats.Ensemble;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The part of a run's report that sets occupancy against capacity. */
final class CapacityCharts {
  private final Ensemble ensemble;
  private final Model model;
  private final Set<String> drawn;
  private final int regions;

  /** The parameters that are {@code drawn} have other values in each run than in the model. */
  CapacityCharts(Ensemble ensemble, Model model, Set<String> drawn) {
    this.drawn = drawn;
    this.ensemble = ensemble;
    this.model = model;
    regions = model.regions().size();
  }

  void addTo(Page page) {
    if (model.disease().capacity().isEmpty()) {
      return;
    }
    Curves curves = Curves.overall(ensemble);
    List<Chart> charts = new ArrayList<>();
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "state", "most at once", "days over capacity", "person-days without a place")));
    for (String name : model.disease().capacity().keySet()) {
      int measure = model.measures().find(name);
      Optional<Quantity> capacity = isDrawn(name) ? Optional.empty() : model.capacity(name);
      Chart chart =
          curves.fan(
              name
                  + (capacity.isPresent()
                      ? " against its capacity"
                      : ", whose capacity depends on the run"),
              regions,
              measure);
      charts.add(chart);
      capacity.ifPresent(
          places -> {
            chart.line(
                "capacity",
                Chart.BLACK,
                curves.byDay(
                    day ->
                        IntStream.range(0, regions)
                            .mapToDouble(region -> places.at(day, model.strata().of(region, 0)))
                            .sum()));
            rows.add(
                List.of(
                    name,
                    Wording.estimate(
                        ensemble.summarise(
                            run ->
                                run.get(
                                    Ensemble.peakDay(run, regions, measure), regions, measure))),
                    Wording.estimate(
                        ensemble.summarise(
                            run ->
                                (double)
                                    excess(run, measure, places)
                                        .filter(people -> people > 0)
                                        .count())),
                    Wording.estimate(
                        ensemble.summarise(run -> excess(run, measure, places).sum()))));
          });
    }
    page.heading("Occupancy against capacity").charts(Page.Size.HALF, charts);
    if (rows.size() > 1) {
      page.table(rows, 1);
    }
    page.note(
        "Occupancy counts everybody who needs a place, with one or without."
            + (regions > 1
                ? " Regions do not share places, so the table counts days on which any is full,"
                    + " even if the sum is not."
                : ""));
  }

  private boolean isDrawn(String name) {
    Expression places = requireNonNull(model.disease().capacity().get(name));
    return !Collections.disjoint(drawn, model.scenario().definitions().reachedFrom(places.names()));
  }

  /** By day, the people beyond their regions' places. */
  private DoubleStream excess(Trajectory run, int measure, Quantity places) {
    return IntStream.range(0, run.days())
        .mapToDouble(
            day ->
                IntStream.range(0, regions)
                    .mapToDouble(
                        region ->
                            Math.max(
                                0,
                                run.get(day, region, measure)
                                    - places.at(day, model.strata().of(region, 0))))
                    .sum());
  }
}
