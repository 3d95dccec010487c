package io.itinera.report.run;

import io.itinera.config.scenario.ScenarioFile;
import io.itinera.experiment.Replicates;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Route;
import io.itinera.model.people.Regions;
import io.itinera.model.travel.Movement;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Curves;
import io.itinera.report.page.Page;
import io.itinera.report.page.TravelShare;
import io.itinera.report.page.Wording;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Summary;
import io.itinera.store.Version;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a run shows: in the terminal, and as a page. */
public final class RunReport {
  private final ScenarioFile file;
  private final Ensemble ensemble;
  private final SettingsReport settings;
  private final Scenario scenario;
  private final Measures measures;
  private final int all;
  private final boolean posterior;
  private final Set<String> drawn;
  private final VariantCharts variants;
  private final boolean hasTravelShare;

  /**
   * @param posterior whether each run has its own draw from a posterior
   * @param drawn the parameters whose values then differ from run to run
   */
  public RunReport(ScenarioFile file, Replicates replicates, boolean posterior, Set<String> drawn) {
    this.drawn = drawn;
    settings = new SettingsReport(replicates);
    this.posterior = posterior;
    this.file = file;
    ensemble = replicates.ensemble();
    scenario = ensemble.scenario();
    measures = scenario.measures();
    all = scenario.regions().size();
    variants = new VariantCharts(ensemble);
    hasTravelShare = TravelShare.isMeaningful(scenario);
  }

  /**
   * The headline flows, without the parts that the section on variants has, or the counts of other
   * arms' interventions.
   */
  private int[] headline() {
    return Arrays.stream(measures.headline())
        .filter(
            measure -> !measures.isPolicyCount(measure) || ensemble.total(all, measure).mean() > 0)
        .filter(measure -> !variants.isPart(measure))
        .toArray();
  }

  public String summary() {
    return Wording.summary(
        scenario.name(),
        Wording.setting(scenario) + "; " + method() + ".",
        finding(),
        totals(measure -> true),
        List.of());
  }

  private String method() {
    return file.engine().hasChance(scenario)
        ? Wording.count(ensemble.size(), "replicate")
            + " on the "
            + file.engine().label()
            + " engine, seed "
            + file.seed()
        : "the mean-field solution";
  }

  private String finding() {
    Summary infections = ensemble.total(all, measures.infections());
    if (infections.q975() == 0) {
      return infections.mean() == 0
          ? "Nobody is infected."
          : "Nobody is infected in nearly every run.";
    }
    int peak =
        (int)
            Math.round(
                ensemble
                    .summarise(
                        trajectory -> Ensemble.peakDay(trajectory, all, measures.infections()))
                    .q50());
    boolean rising = peak >= scenario.timeline().days() - 1 - (file.engine().hasAgents() ? 2 : 0);
    return (ensemble.size() > 1 ? "The median run has " : "There are ")
        + Numbers.readable(infections.q50())
        + " infections"
        + (ensemble.size() > 1
            ? " (95% of runs: " + Wording.range(infections.q025(), infections.q975()) + ")"
            : "")
        + ", or "
        + (scenario.disease().hasPartialImmunity()
            ? Numbers.readable(100 * infections.q50() / scenario.regions().people())
                + " for every 100 people. "
            : Wording.percent(infections.q50() / scenario.regions().people())
                + " of the population. ")
        + (rising
            ? "Daily infections are at their highest when the run ends."
            : "Daily infections peak on " + Wording.date(scenario.timeline().date(peak)) + ".")
        + settings.finding();
  }

  private boolean isMeaningful(int measure) {
    return TravelShare.allows(scenario, name(measure));
  }

  private List<List<String>> totals(IntPredicate shown) {
    boolean several = ensemble.size() > 1;
    List<List<String>> rows = new ArrayList<>();
    rows.add(several ? List.of("total", "median", "95% of runs") : List.of("total", "value"));
    for (int measure :
        Arrays.stream(measures.flows()).filter(shown.and(this::isMeaningful)).toArray()) {
      Summary total = ensemble.total(all, measure);
      if (total.mean() > 0
          || !(name(measure).startsWith(Measures.INFECTIONS + ".")
              || measures.isPolicyCount(measure))) {
        rows.add(
            List.of(
                    name(measure),
                    Numbers.readable(total.q50()),
                    Wording.range(total.q025(), total.q975()))
                .subList(0, several ? 3 : 2));
      }
    }
    return rows;
  }

  public void write(Path path, List<String> warnings) {
    Curves curves = Curves.overall(ensemble);
    Page page =
        new Page("run", scenario.name(), finding())
            .paragraph(scenario.description())
            .note(Wording.setting(scenario) + "; " + method() + ".")
            .warnings(warnings)
            .heading("The epidemic")
            .charts(Page.Size.HALF, flowCharts(curves))
            .note(
                (posterior
                        ? "Bands show chance and the fit's uncertainty."
                        : ensemble.size() > 1
                            ? "Bands show chance alone, day by day, with the parameters held fixed."
                            : "There is one run, so no band shows chance.")
                    + curves.caveat()
                    + (hasTravelShare ? "" : " " + TravelShare.LEFT_OUT))
            .table(totals(measure -> !variants.isPart(measure)), 1);
    Disease disease = scenario.disease();
    if (disease.infections().size() > 1
        || disease.hasPartialImmunity()
        || !disease.capacity().isEmpty()) {
      Model model = scenario.model();
      variants.addTo(page, posterior ? null : model);
      new ImmunityCharts(ensemble, model).addTo(page, posterior);
      new CapacityCharts(ensemble, model, drawn).addTo(page);
    }
    page.heading("People in each state")
        .charts(
            Page.Size.SMALL,
            IntStream.range(0, measures.size())
                .filter(measure -> !measures.isFlow(measure) && !variants.isPart(measure))
                .mapToObj(measure -> curves.fan(name(measure), all, measure))
                .toList());
    settings.addTo(page);
    if (all > 1) {
      addRegions(page);
    }
    if (scenario.strata().ages().size() > 1) {
      page.heading("By age").table(byAge(), 1);
    }
    if (!posterior) {
      page.heading("Parameters").table(parameters(), 2);
    }
    page.note(
            "Itinera "
                + Version.number()
                + ". The numbers behind the charts are in summary.csv; run.json has the settings"
                + " and the hashes of the inputs.")
        .write(path);
  }

  private List<Chart> flowCharts(Curves curves) {
    List<Chart> charts = new ArrayList<>();
    for (int measure : headline()) {
      charts.add(curves.fan(name(measure), all, measure));
    }
    List<Route> routes =
        Arrays.stream(Route.values())
            .filter(route -> isMeaningful(measures.infections(route)))
            .filter(route -> ensemble.total(all, measures.infections(route)).mean() > 0)
            .toList();
    if (routes.size() > 1) {
      Chart chart = curves.axes("infections by route", measures.infections());
      routes.forEach(
          route ->
              chart.ribbon(
                  route.label(),
                  route.index() + 1,
                  curves.summaries(all, measures.infections(route))));
      charts.add(1, chart);
    }
    return charts;
  }

  private void addRegions(Page page) {
    Regions regions = scenario.regions();
    int[] shown = headline();
    Curves curves = Curves.regional(ensemble, shown.length);
    Map<String, List<Chart>> views = new LinkedHashMap<>();
    List<String> header = new ArrayList<>(List.of("region", "id", "people", "infections per 100"));
    if (hasTravelShare) {
      header.add("by travel");
    }
    for (int measure : shown) {
      views.put(
          name(measure),
          IntStream.range(0, all)
              .mapToObj(region -> curves.fan(Wording.region(regions, region), region, measure))
              .toList());
      header.add(name(measure));
    }
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (int region = 0; region < all; region++) {
      Summary infections = ensemble.total(region, measures.infections());
      List<String> row =
          new ArrayList<>(
              List.of(
                  Wording.region(regions, region),
                  regions.id(region),
                  Numbers.readable(regions.population(region)),
                  regions.population(region) == 0
                      ? "n/a"
                      : Numbers.significant(
                          100 * infections.q50() / regions.population(region), 3)));
      if (hasTravelShare) {
        row.add(
            Wording.percent(
                ensemble.total(region, measures.infections(Route.TRAVEL)).mean()
                    / infections.mean()));
      }
      for (int measure : shown) {
        row.add(Wording.estimate(ensemble.total(region, measure)));
      }
      rows.add(row);
    }
    boolean byLocation = scenario.mobility().movement() instanceof Movement.Relocate;
    page.heading("By region")
        .geography(regions, file.shapes())
        .charts(
            Page.Size.SQUARE,
            List.of(
                new Chart("Infections", "per 100 residents")
                    .map(
                        IntStream.range(0, all)
                            .mapToDouble(
                                region ->
                                    100
                                        * ensemble.total(region, measures.infections()).q50()
                                        / regions.population(region))
                            .toArray()),
                new Chart("Peak of infections", "days from the start")
                    .with("freeY", true)
                    .map(
                        IntStream.range(0, all)
                            .mapToDouble(
                                region ->
                                    ensemble.total(region, measures.infections()).q50() == 0
                                        ? Double.NaN
                                        : ensemble
                                            .summarise(
                                                run ->
                                                    Ensemble.peakDay(
                                                        run, region, measures.infections()))
                                            .q50())
                            .toArray())))
        .charts(Page.Size.SMALL, views)
        .note(
            "People are counted "
                + (byLocation ? "where they are" : "where they live")
                + ". Each chart has its own scale."
                + curves.caveat())
        .table(rows, 2)
        .note(
            "Totals are medians, with 95% of runs in brackets."
                + (hasTravelShare ? " 'By travel' is that route's share of the infections." : ""));
  }

  private List<List<String>> byAge() {
    int[] flows = Arrays.stream(headline()).filter(measures::isByAge).toArray();
    List<String> ages = scenario.strata().ages().names();
    return Stream.concat(
            Stream.of(
                Stream.concat(Stream.of("age"), Arrays.stream(flows).mapToObj(this::name))
                    .toList()),
            IntStream.range(0, ages.size())
                .mapToObj(
                    age ->
                        Stream.concat(
                                Stream.of(ages.get(age)),
                                Arrays.stream(flows)
                                    .mapToObj(
                                        flow ->
                                            Wording.estimate(
                                                ensemble.summarise(
                                                    run ->
                                                        IntStream.range(0, run.days())
                                                            .mapToDouble(
                                                                day -> run.ofAge(day, age, flow))
                                                            .sum()))))
                            .toList()))
        .toList();
  }

  private List<List<String>> parameters() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("name", "value")));
    scenario
        .definitions()
        .parameters()
        .forEach((name, value) -> rows.add(List.of(name, value.toString())));
    return rows;
  }

  private String name(int measure) {
    return measures.names().get(measure);
  }
}
