package io.itinera.report.run;

import io.itinera.experiment.GroupOutbreaks;
import io.itinera.experiment.Replicates;
import io.itinera.model.disease.Measures;
import io.itinera.model.setting.Setting;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Curves;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Summary;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** What a run shows of its settings: where people were infected, and how groups fared. */
public final class SettingsReport {
  private static final int MOST_SIZES_DRAWN = 8;

  /** In larger groups, a number infected that never came up has no row. */
  private static final int LARGEST_IN_FULL = 1000;

  private final Ensemble ensemble;
  private final List<GroupOutbreaks> outbreaks;
  private final List<Setting> settings;
  private final Measures measures;
  private final int all;

  public SettingsReport(Replicates replicates) {
    ensemble = replicates.ensemble();
    outbreaks = replicates.outbreaks();
    settings = ensemble.scenario().settings();
    measures = ensemble.scenario().measures();
    all = ensemble.scenario().regions().size();
  }

  public void writeFinalSizes(Path file) {
    try (CsvOutput csv = new CsvOutput(file, List.of("setting", "size", "infected", "groups"))) {
      for (GroupOutbreaks one : outbreaks) {
        for (int size : one.sizes()) {
          double[] groups = one.meanGroups(size);
          for (int infected = 0; infected <= size; infected++) {
            if (size <= LARGEST_IN_FULL || groups[infected] > 0) {
              csv.text(name(one)).number(size).number(infected).number(groups[infected]).endRow();
            }
          }
        }
      }
    }
  }

  public void writeAttackRates(Path file) {
    try (CsvOutput csv =
        new CsvOutput(file, List.of("setting", "mean", "q025", "q25", "q50", "q75", "q975"))) {
      for (GroupOutbreaks one : outbreaks) {
        one.secondaryAttackRate()
            .ifPresent(rate -> EnsembleTables.add(csv.text(name(one)), rate).endRow());
      }
    }
  }

  private String name(GroupOutbreaks one) {
    return settings.get(one.setting()).name();
  }

  /** A sentence, after a space, on the settings whose groups were looked at; or nothing. */
  String finding() {
    List<String> rates =
        outbreaks.stream()
            .flatMap(
                one ->
                    one
                        .secondaryAttackRate()
                        .map(rate -> Wording.percent(rate.q50()) + " in '" + name(one) + "'")
                        .stream())
            .toList();
    return rates.isEmpty() ? "" : " The secondary attack rate is " + String.join(", ", rates) + ".";
  }

  void addTo(Page page) {
    if (settings.isEmpty()) {
      return;
    }
    Curves curves = Curves.overall(ensemble);
    Chart daily = curves.axes("infections by setting", measures.infections());
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("setting", "infections", "share of all")));
    for (int setting = 0; setting < settings.size(); setting++) {
      int measure = measures.infectionsIn(setting);
      daily.ribbon(settings.get(setting).name(), setting, curves.summaries(all, measure));
      Summary total = ensemble.total(all, measure);
      rows.add(
          List.of(
              settings.get(setting).name(),
              Wording.estimate(total),
              Wording.percent(total.mean() / ensemble.total(all, measures.infections()).mean())));
    }
    page.heading("By setting")
        .charts(Page.Size.HALF, List.of(daily))
        .table(rows, 1)
        .note(
            "Imported infections belong to no setting."
                + (outbreaks.isEmpty()
                    ? ""
                    : " The secondary attack rate is the share of the other members of groups with"
                        + " a case who were infected in their group."));
    // Charts in one row share a legend, and each of these has its own sizes.
    outbreaks.forEach(one -> page.charts(Page.Size.HALF, List.of(finalSizes(one))));
  }

  /** The commonest sizes, of two or more. */
  private Chart finalSizes(GroupOutbreaks one) {
    int[] sizes =
        Arrays.stream(one.sizes())
            .filter(size -> size > 1 && size <= LARGEST_IN_FULL)
            .boxed()
            .sorted(Comparator.comparingDouble(size -> -StatUtils.sum(one.meanGroups(size))))
            .limit(MOST_SIZES_DRAWN)
            .mapToInt(size -> size)
            .sorted()
            .toArray();
    int width = Arrays.stream(sizes).max().orElse(1) + 1;
    Chart chart =
        new Chart("final sizes in " + name(one), "% of the groups of each size")
            .over("members ever infected", IntStream.range(0, width).asDoubleStream().toArray());
    for (int k = 0; k < sizes.length; k++) {
      double[] groups = one.meanGroups(sizes[k]);
      double sum = StatUtils.sum(groups);
      chart.line(
          "size " + sizes[k],
          k,
          IntStream.range(0, width)
              .mapToDouble(
                  infected -> infected < groups.length ? 100 * groups[infected] / sum : Double.NaN)
              .toArray());
    }
    return chart;
  }
}
