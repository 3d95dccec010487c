package io.itinera.report.compare;

import static java.util.Objects.requireNonNull;

import io.itinera.config.scenario.ScenarioFile;
import io.itinera.engine.Trajectory;
import io.itinera.experiment.Comparison;
import io.itinera.experiment.Outcomes;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.model.people.Regions;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Curves;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.stats.Summary;
import io.itinera.store.Version;
import io.itinera.table.CsvOutput;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a comparison shows: effects.csv, benefit.csv, a page, and a summary. */
public final class ComparisonReport {
  private final ScenarioFile file;
  private final Comparison comparison;
  private final boolean posterior;
  private final Scenario scenario;
  private final Measures measures;
  private final Set<String> names;
  private final int all;
  private final Costs costs;

  public ComparisonReport(ScenarioFile file, Comparison comparison, boolean posterior) {
    this.file = file;
    this.comparison = comparison;
    this.posterior = posterior;
    scenario = file.scenario();
    measures = scenario.measures();
    names = comparison.counterfactuals().keySet();
    all = scenario.regions().size();
    costs = new Costs(comparison);
  }

  public Costs costs() {
    return costs;
  }

  public void writeTables(Path effectsFile, Path benefitFile) {
    try (CsvOutput effects =
            new CsvOutput(
                effectsFile,
                List.of(
                    "counterfactual", "region", "measure", "mean", "sd", "q025", "q50", "q975"));
        CsvOutput benefit =
            new CsvOutput(
                benefitFile,
                List.of(
                    "counterfactual",
                    "region",
                    "measure",
                    "averted",
                    "q025",
                    "q975",
                    "probabilityOfBenefit",
                    "probabilityOfHarm"))) {
      for (String name : names) {
        for (int region = 0; region <= all; region++) {
          String id = scenario.regions().id(region);
          Outcomes.in(region, measures)
              .forEach(
                  (outcome, statistic) -> {
                    Comparison.Difference difference = comparison.difference(name, statistic);
                    Summary summary = difference.summary();
                    effects
                        .text(name)
                        .text(id)
                        .text(outcome)
                        .number(summary.mean())
                        .number(difference.sd())
                        .number(summary.q025())
                        .number(summary.q50())
                        .number(summary.q975())
                        .endRow();
                  });
          for (int flow : measures.outcomes()) {
            Comparison.Difference difference = total(name, region, flow);
            Summary averted = difference.averted();
            benefit
                .text(name)
                .text(id)
                .text(label(flow))
                .number(averted.mean())
                .number(averted.q025())
                .number(averted.q975())
                .number(difference.probabilityOfBenefit())
                .number(difference.probabilityOfHarm())
                .endRow();
          }
        }
      }
    }
  }

  private Comparison.Difference total(String name, int region, int flow) {
    return comparison.difference(name, run -> run.total(region, flow));
  }

  private String label(int measure) {
    return measures.names().get(measure);
  }

  public String summary() {
    return Wording.summary(
        scenario.name(),
        method(),
        names.stream().map(this::finding).collect(Collectors.joining("\n")),
        costs.table(),
        List.of());
  }

  private String method() {
    return Wording.setting(scenario)
        + "; "
        + Wording.count(comparison.baseline().size(), "paired run")
        + " on the "
        + file.engine().label()
        + " engine"
        + (posterior ? ", each with its own posterior draw." : ", seed " + file.seed() + ".");
  }

  private String finding(String name) {
    Comparison.Difference infections = total(name, all, measures.infections());
    if (infections.probabilityOfBenefit() + infections.probabilityOfHarm() == 0) {
      return "'" + name + "' leaves the number of infections as it is.";
    }
    if (!infections.isClear()) {
      return "'"
          + name
          + "' has no clear effect on infections in "
          + Wording.count(infections.values().length, "pair")
          + ": 95% of them avert "
          + Wording.range(infections.averted().q025(), infections.averted().q975())
          + ". More replicates may tell.";
    }
    boolean helps = infections.summary().mean() <= 0;
    Summary size = helps ? infections.averted() : infections.summary();
    int deaths = measures.find("deaths");
    double fewerDeaths = deaths < 0 ? 0 : total(name, all, deaths).averted().mean();
    boolean several = comparison.baseline().size() > 1;
    return "'"
        + name
        + "' "
        + (helps ? "averts " : "adds ")
        + Numbers.readable(size.mean())
        + " infections ("
        + Wording.percent(
            size.mean() / comparison.baseline().total(all, measures.infections()).mean())
        + " of the baseline's"
        + (several ? "; 95% of pairs: " + Wording.range(size.q025(), size.q975()) : "")
        + ")"
        + (fewerDeaths == 0
            ? ""
            : " and "
                + (helps == fewerDeaths > 0 ? "" : helps ? "adds " : "averts ")
                + Numbers.readable(Math.abs(fewerDeaths))
                + " deaths")
        + (several
            ? "; it helps in " + Wording.percent(infections.probabilityOfBenefit()) + " of pairs."
            : ".");
  }

  public void write(Path path, List<String> warnings) {
    List<String> ranked =
        names.stream()
            .sorted(
                Comparator.comparingDouble(
                    name -> -Math.abs(total(name, all, measures.infections()).summary().mean())))
            .toList();
    Page page = new Page("comparison", scenario.name(), finding(ranked.get(0)));
    ranked.stream().skip(1).forEach(name -> page.paragraph(finding(name)));
    page.note(
            scenario.description()
                + " "
                + method()
                + " What is averted by "
                + Wording.date(scenario.timeline().last())
                + " may only be delayed.")
        .warnings(warnings)
        .table(effects(all), 2)
        .note(
            "Means over pairs, with 95% of pairs in brackets. "
                + (posterior
                    ? "They hold chance and the fit's uncertainty."
                    : "They hold chance alone, with the parameters fixed.")
                + " 'Helps' is the share of pairs in which the counterfactual has fewer.");
    costs.addTo(page);
    Curves baseline = Curves.overall(comparison.baseline());
    page.heading("The epidemics")
        .charts(
            Page.Size.HALF,
            Arrays.stream(measures.headline())
                .mapToObj(
                    flow -> {
                      Chart chart =
                          baseline
                              .axes(label(flow), flow)
                              .ribbon("baseline", Chart.BLACK, baseline.summaries(all, flow));
                      eachCounterfactual(
                          (name, colour) ->
                              chart.ribbon(
                                  name,
                                  colour,
                                  Curves.overall(
                                          requireNonNull(comparison.counterfactuals().get(name)))
                                      .summaries(all, flow)));
                      return chart;
                    })
                .toList())
        .note("Medians, with 95% of runs." + baseline.caveat());

    page.heading("Averted so far")
        .charts(
            Page.Size.HALF,
            Arrays.stream(measures.outcomes())
                .mapToObj(
                    flow -> {
                      Chart chart =
                          new Chart(label(flow) + " averted", "running total")
                              .overDays(scenario.timeline())
                              .rule("y", "", 0);
                      eachCounterfactual(
                          (name, colour) ->
                              chart.ribbon(name, colour, comparison.avertedByDay(name, flow)));
                      return chart;
                    })
                .toList())
        .note(
            "Baseline minus counterfactual, pair by pair. A curve that falls again shows infections"
                + " that were put off.");
    if (all > 1) {
      addRegions(page);
    }
    page.note(
            "Itinera "
                + Version.number()
                + ". The numbers are in effects.csv and benefit.csv, and each arm has a folder with"
                + " its own report.")
        .write(path);
  }

  private void eachCounterfactual(BiConsumer<String, Integer> action) {
    int colour = 0;
    for (String name : names) {
      action.accept(name, colour++);
    }
  }

  private void addRegions(Page page) {
    Regions regions = scenario.regions();
    Map<String, List<Chart>> maps = new LinkedHashMap<>();
    for (int flow : measures.outcomes()) {
      Map<String, double[]> values = new LinkedHashMap<>();
      names.forEach(
          name ->
              values.put(
                  name,
                  IntStream.range(0, all)
                      .mapToDouble(
                          region ->
                              1e5
                                  * total(name, region, flow).averted().mean()
                                  / regions.population(region))
                      .toArray()));

      maps.put(
          label(flow),
          names.stream()
              .map(
                  name ->
                      new Chart(name, label(flow) + " averted per 100,000")
                          .map(requireNonNull(values.get(name))))
              .toList());
    }
    List<List<String>> rows = new ArrayList<>();
    for (int region = 0; region < all; region++) {
      List<List<String>> own = effects(region);
      for (int row = region == 0 ? 0 : 1; row < own.size(); row++) {
        rows.add(
            Stream.concat(
                    Stream.of(row == 0 ? "region" : Wording.region(regions, region)),
                    own.get(row).stream())
                .toList());
      }
    }
    page.heading("By region")
        .geography(regions, file.shapes())
        .charts(Page.Size.SQUARE, maps)
        .note("Each map has its own scale.")
        .table(rows, 3);
  }

  private List<List<String>> effects(int region) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "counterfactual",
                    "measure",
                    "baseline",
                    "averted",
                    "helps",
                    "change in daily peak",
                    "peak later by, days")));
    Map<String, ToDoubleFunction<Trajectory>> outcomes = Outcomes.in(region, measures);
    for (String name : names) {
      for (int flow : measures.outcomes()) {
        Comparison.Difference difference = total(name, region, flow);
        Function<String, String> change =
            prefix ->
                Wording.mean(
                    comparison
                        .difference(name, requireNonNull(outcomes.get(prefix + label(flow))))
                        .summary());
        rows.add(
            List.of(
                name,
                label(flow),
                Numbers.readable(comparison.baseline().total(region, flow).mean()),
                Wording.mean(difference.averted()),
                Wording.percent(difference.probabilityOfBenefit()),
                change.apply(Outcomes.PEAK),
                change.apply(Outcomes.PEAK_DAY)));
      }
    }
    return rows;
  }
}
