package io.itinera.report.compare;

import io.itinera.experiment.Comparison;
import io.itinera.model.disease.Measures;
import io.itinera.model.setting.DayCounts;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.stats.SampleMean;
import io.itinera.table.CsvOutput;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** The person-days that each counterfactual costs, and what it averts for each day lost. */
public final class Costs {
  private final Comparison comparison;
  private final Measures measures;
  private final int all;
  private final int lost;

  Costs(Comparison comparison) {
    this.comparison = comparison;
    measures = comparison.baseline().scenario().measures();
    all = comparison.baseline().scenario().regions().size();
    lost = measures.findPolicyCount(DayCounts.LOST);
  }

  /** What is averted for each day lost, with the 95% confidence interval of that ratio of means. */
  private record Ratio(double value, double low, double high) {}

  /** Whether the scenario counts days out of school or work. */
  public boolean exist() {
    return lost >= 0;
  }

  private double[] added(String name, int flow) {
    return comparison.difference(name, run -> run.total(all, flow)).values();
  }

  /** By the delta method. Not a number unless days are lost. */
  private Ratio perDayLost(String name, int flow) {
    double[] effects = added(name, flow);
    double[] days = added(name, lost);
    double cost = StatUtils.mean(days);
    double ratio = cost > 0 ? -StatUtils.mean(effects) / cost : Double.NaN;
    double[] residuals =
        IntStream.range(0, days.length).mapToDouble(k -> effects[k] + ratio * days[k]).toArray();
    double margin = SampleMean.of(residuals).margin() / cost;
    return new Ratio(ratio, ratio - margin, ratio + margin);
  }

  public void write(Path file) {
    try (CsvOutput csv =
        new CsvOutput(
            file,
            List.of(
                "counterfactual",
                "measure",
                "averted",
                "daysLost",
                "avertedPerDayLost",
                "low",
                "high"))) {
      for (String name : comparison.counterfactuals().keySet()) {
        for (int flow : measures.outcomes()) {
          Ratio ratio = perDayLost(name, flow);
          csv.text(name)
              .text(measures.names().get(flow))
              .number(0 - StatUtils.mean(added(name, flow)))
              .number(StatUtils.mean(added(name, lost)))
              .number(ratio.value())
              .number(ratio.low())
              .number(ratio.high())
              .endRow();
        }
      }
    }
  }

  /** For a page or a terminal; empty if no days are counted. */
  List<List<String>> table() {
    List<String> counts =
        Stream.of(DayCounts.ISOLATED, DayCounts.QUARANTINED, DayCounts.LOST)
            .filter(count -> measures.findPolicyCount(count) >= 0)
            .toList();
    if (counts.isEmpty()) {
      return List.of();
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.of(
                List.of("counterfactual"),
                counts,
                exist() ? List.of("infections averted per 100 days lost") : List.<String>of())
            .flatMap(List::stream)
            .toList());
    for (String name : comparison.counterfactuals().keySet()) {
      List<String> row = new ArrayList<>(List.of(name));
      counts.forEach(
          count -> row.add(Numbers.readable(StatUtils.mean(added(name, measures.find(count))))));
      if (exist()) {
        Ratio ratio = perDayLost(name, measures.infections());
        row.add(
            Double.isNaN(ratio.value())
                ? "no days lost"
                : Numbers.readable(100 * ratio.value())
                    + (Double.isNaN(ratio.low())
                        ? ""
                        : " (" + Wording.range(100 * ratio.low(), 100 * ratio.high()) + ")"));
      }
      rows.add(row);
    }
    return rows;
  }

  void addTo(Page page) {
    if (!table().isEmpty()) {
      page.heading("What it costs")
          .table(table(), 1)
          .note(
              "Person-days beyond the baseline's, as means over pairs. A day is lost when somebody"
                  + " is kept out of school or work on a day when it is open, though they may work"
                  + " or learn at home. The brackets hold the 95% confidence interval of the"
                  + " ratio.");
    }
  }
}
