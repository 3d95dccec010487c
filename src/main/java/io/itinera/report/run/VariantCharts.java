package io.itinera.report.run;

import io.itinera.engine.Trajectory;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Infection;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Variant;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Curves;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Summary;
import io.itinera.stats.reproduction.NextGeneration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a run's report that sets its variants side by side. */
final class VariantCharts {
  /**
   * Of days, strata, states, variants and runs together, for which R_t is worked out. One run may
   * have 100 times as many.
   */
  private static final long MOST_CELLS = 4_000_000;

  private final Ensemble ensemble;
  private final Scenario scenario;
  private final Measures measures;
  private final List<Variant> variants;
  private final Curves curves;
  private final int all;

  VariantCharts(Ensemble ensemble) {
    this.ensemble = ensemble;
    scenario = ensemble.scenario();
    measures = scenario.measures();
    variants = Variant.of(scenario.disease());
    curves = Curves.overall(ensemble);
    all = scenario.regions().size();
  }

  /**
   * Whether a measure is one variant's or one vaccine's part of another, which stands for it in the
   * rest of the report.
   */
  boolean isPart(int measure) {
    String name = measures.names().get(measure);
    return scenario.disease().sums().entrySet().stream()
            .anyMatch(
                sum ->
                    name.startsWith(sum.getKey() + "_")
                        && measures.countsPeople(measure)
                        && measures.members(measure).allMatch(sum.getValue()::contains))
        || Arrays.stream(measures.outcomes())
            .anyMatch(whole -> Arrays.stream(parts(whole)).anyMatch(part -> part == measure));
  }

  /** A flow's measure for each variant; empty unless there are several, and all have one. */
  private int[] parts(int flow) {
    int[] parts =
        measures.indexes(
            variants.stream()
                .map(variant -> measures.names().get(flow) + "_" + variant.name())
                .toList());
    return parts.length > 1 && Arrays.stream(parts).allMatch(part -> part >= 0)
        ? parts
        : new int[0];
  }

  /** {@code model} is null if each run had its own. */
  void addTo(Page page, @Nullable Model model) {
    if (variants.size() < 2) {
      return;
    }
    List<int[]> own = variants.stream().map(this::ownCounts).toList();
    boolean counted = own.stream().flatMapToInt(Arrays::stream).allMatch(measure -> measure >= 0);
    List<Chart> charts = new ArrayList<>();
    if (counted) {
      charts.add(
          byVariant(
              curves.axes("infections by variant", measures.infections()),
              variant ->
                  curves.summaries(
                      (run, from, to) -> sum(run, from, to, own.get(variant)) / (to - from))));
      charts.add(
          byVariant(
              curves.axes("each variant's share", "% of infections"),
              variant ->
                  curves.summaries(
                      (run, from, to) ->
                          100
                              * sum(run, from, to, own.get(variant))
                              / run.sum(from, to, all, measures.infections()))));
    }
    long cells =
        (long) scenario.timeline().days()
            * scenario.strata().size()
            * measures.states()
            * variants.size();
    long runs =
        cells > 100 * MOST_CELLS ? 0 : Math.max(1, Math.min(ensemble.size(), MOST_CELLS / cells));
    if (model != null && runs > 0) {
      charts.add(
          byVariant(
                  new Chart("R_t by variant", "infections per case").overDays(scenario.timeline()),
                  variant ->
                      Summary.ofColumns(
                          ensemble.trajectories().stream()
                              .limit(runs)
                              .map(new NextGeneration(model, variant)::effectiveByDay)
                              .toList()))
              .rule("y", "", 1));
    }
    page.heading("Variants")
        .charts(Page.Size.HALF, charts)
        .note(
            (counted
                    ? ""
                    : "To see each variant's share, give each infection a name of its own under"
                        + " 'counts'. ")
                + (model == null
                    ? "The fit's own report has R_t by variant."
                    : runs == 0
                        ? "The model is too large for R_t to be drawn."
                        : "Before a variant arrives, its R_t is what it would be if it did."
                            + (runs < ensemble.size()
                                ? " It is drawn from " + runs + " of the runs."
                                : "")));
    int[] flows =
        Arrays.stream(measures.outcomes()).filter(flow -> parts(flow).length > 0).toArray();
    if (flows.length > 0) {
      page.table(totals(flows), 1);
    }
  }

  /** For each of a variant's infections, a flow that nothing else adds to; else -1. */
  private int[] ownCounts(Variant variant) {
    Disease disease = scenario.disease();
    Set<String> others = new HashSet<>();
    disease.transitions().forEach(way -> others.addAll(way.counts()));
    List<Infection> own = variant.infections().stream().map(disease.infections()::get).toList();
    disease.infections().stream()
        .filter(one -> !own.contains(one))
        .forEach(one -> others.addAll(one.counts()));
    // A flow that all of them count stands for the variant alone.
    List<String> shared =
        own.get(0).counts().stream()
            .filter(
                name ->
                    !others.contains(name)
                        && own.stream().allMatch(one -> one.counts().contains(name)))
            .toList();
    return !shared.isEmpty()
        ? new int[] {measures.find(shared.get(0))}
        : own.stream()
            .mapToInt(
                one ->
                    one.counts().stream()
                        .filter(
                            name ->
                                !others.contains(name)
                                    && own.stream()
                                            .filter(peer -> peer.counts().contains(name))
                                            .count()
                                        == 1)
                        .mapToInt(measures::find)
                        .findFirst()
                        .orElse(-1))
            .toArray();
  }

  private double sum(Trajectory run, int from, int to, int[] flows) {
    return Arrays.stream(flows).mapToDouble(flow -> run.sum(from, to, all, flow)).sum();
  }

  private Chart byVariant(Chart chart, IntFunction<List<Summary>> curve) {
    for (int variant = 0; variant < variants.size(); variant++) {
      chart.ribbon(variants.get(variant).name(), variant, curve.apply(variant));
    }
    return chart;
  }

  private List<List<String>> totals(int[] flows) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("total"), variants.stream().map(Variant::name)).toList());
    for (int flow : flows) {
      rows.add(
          Stream.concat(
                  Stream.of(measures.names().get(flow)),
                  Arrays.stream(parts(flow))
                      .mapToObj(part -> Wording.estimate(ensemble.total(all, part))))
              .toList());
    }
    return rows;
  }
}
