package io.itinera.report.fit;

import static java.util.Objects.requireNonNull;

import io.itinera.config.regression.FitFile;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Page;
import io.itinera.report.page.Wording;
import io.itinera.stats.Summary;
import io.itinera.stats.regression.Estimate;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.travelrisk.Term;
import io.itinera.stats.travelrisk.Totals;
import io.itinera.stats.travelrisk.TravelRisk;
import io.itinera.stats.travelrisk.TravelRiskSelection;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** What a travel-risk fit shows: in the terminal, and as a page. */
final class TravelRiskReport implements FitReport {
  private static final int CRUDE_LAGS = 4;

  private final FitFile file;
  private final TravelRiskTables tables;
  private final TravelRiskSelection.Candidate chosen;
  private final Panel panel;

  TravelRiskReport(FitFile file, TravelRiskTables tables) {
    this.file = file;
    this.tables = tables;
    chosen = tables.chosen;
    panel = file.panel();
  }

  @Override
  public List<String> failures() {
    return tables.candidates.stream()
        .filter(one -> !one.failure().isEmpty())
        .map(one -> FitReport.failure(one.name(), one.failure()))
        .toList();
  }

  @Override
  public String summary() {
    return Wording.summary(file.name(), method(), finding(), specifications(), List.of());
  }

  private String method() {
    TravelRisk.Sampling sampling = tables.fit.model().sampling();
    return "Travel-risk model on "
        + tables.decomposition.setting()
        + "; "
        + sampling.chains()
        + " chains of "
        + Numbers.readable(sampling.draws())
        + " draws, seed "
        + file.seed()
        + "."
        + (tables.candidates.size() > 1
            ? " Of "
                + tables.candidates.size()
                + " specifications, '"
                + chosen.name()
                + "' has the best LOOIC."
            : "");
  }

  private String finding() {
    if (!chosen.failure().isEmpty()) {
      return "The chains did not converge, so these numbers are not estimates.";
    }
    Estimate pcatm = requireNonNull(chosen.overall().get(TravelRisk.PCATM));
    return "The fit attributes "
        + Wording.percent(pcatm.value() / 100)
        + " of the "
        + file.measure()
        + " to movement (95% interval "
        + Wording.range(pcatm.low(), pcatm.high())
        + "), with one infection for every "
        + Numbers.readable(
            requireNonNull(chosen.overall().get(TravelRisk.TRIPS_PER_INFECTION)).value())
        + " trips by infected people.";
  }

  private List<List<String>> specifications() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "specification",
                    "PCAtM, %",
                    "trips per infection",
                    "LOOIC",
                    "highest R-hat",
                    "least effective size")));
    for (TravelRiskSelection.Candidate one : tables.candidates) {
      rows.add(
          row(
              one.name().isEmpty() ? "as written" : one.name(),
              one.overall(),
              Numbers.readable(one.loo().looic()),
              String.format(Locale.ROOT, "%.4f", one.rhat()),
              Numbers.readable(one.effectiveSize())));
      if (!one.without().isEmpty()) {
        rows.add(row("  without the regions left out", one.without(), "", "", ""));
      }
    }
    return rows;
  }

  private static List<String> row(String name, Map<String, Estimate> estimates, String... rest) {
    return Stream.of(
            Stream.of(name),
            estimates.values().stream()
                .map(
                    one ->
                        String.format(
                            Locale.ROOT,
                            "%,.2f (%,.2f to %,.2f)",
                            one.value(),
                            one.low(),
                            one.high())),
            Stream.of(rest))
        .flatMap(cells -> cells)
        .toList();
  }

  @Override
  public void write(Function<String, Path> files, List<String> warnings) {
    tables.write(files);
    Decomposition decomposition = tables.decomposition;
    Function<ToDoubleFunction<Totals>, List<Summary>> byPeriod =
        measure ->
            panel.periods().fitted().mapToObj(period -> tables.inPeriod(period, measure)).toList();
    Page page =
        new Page("fit", file.name(), finding())
            .paragraph(file.description())
            .note(method())
            .warnings(Stream.concat(failures().stream(), warnings.stream()).toList())
            .table(specifications(), 1)
            .note(
                "Medians with 95% intervals. PCAtM is the proportion of cases attributable to"
                    + " movement. Lower LOOIC is better; "
                    + Wording.count(chosen.loo().doubtful(), "count")
                    + (chosen.loo().doubtful() == 1 ? " has" : " have")
                    + " a Pareto k above 0.7, and an unreliable part in it.")
            .heading("Over time")
            .charts(
                Page.Size.HALF,
                List.of(
                    decomposition
                        .axes("Cases attributable to movement", "%")
                        .ribbon(
                            "median and 95% interval", Chart.BLUE, byPeriod.apply(Totals::pcatm)),
                    decomposition
                        .axes("Trips per infection", "trips by infected people")
                        .ribbon("", Chart.BLUE, byPeriod.apply(Totals::tripsPerInfection)),
                    decomposition
                        .axes("Dominant eigenvalue", "cases per case")
                        .ribbon("", Chart.BLUE, tables.eigenvalues)
                        .rule("y", "", 1),
                    decomposition
                        .axes("Reproduction number", "cases per case")
                        .ribbon("", Chart.BLUE, byPeriod.apply(Totals::reproduction))
                        .rule("y", "", 1)))
            .note(
                "The eigenvalue is the growth that one period's travel would give if it lasted, and"
                    + " follows the regions that grow fastest. The reproduction number is that of"
                    + " the cases there were.");
    decomposition.addTo(page);
    page.heading("Crude R against earlier travel")
        .charts(Page.Size.SMALL, crude())
        .note(
            "Crude R is a period's cases over those of the period before. A lag with a strong rank"
                + " correlation is worth a place in the model.");
    if (!chosen.shared().isEmpty()) {
      page.heading("Shared parameters")
          .table(
              Stream.concat(
                      Stream.of(List.of("name", "median", "2.5%", "97.5%")),
                      chosen.shared().stream()
                          .map(
                              one ->
                                  List.of(
                                      one.name(),
                                      Numbers.significant(one.summary().q50(), 5),
                                      Numbers.significant(one.summary().q025(), 5),
                                      Numbers.significant(one.summary().q975(), 5))))
                  .toList(),
              1);
    }
    if (panel.regions().size() > 1) {
      addRegions(page);
    }
    page.note(FitReport.CAVEAT).write(files.apply("report.html"));
  }

  private void addRegions(Page page) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("region", "id", "PCAtM, %", "trips per infection")));
    double[] risk = new double[panel.regions().size()];
    for (int region = 0; region < risk.length; region++) {
      Summary trips = tables.inRegion(region, Totals::tripsPerInfection);
      risk[region] = 100 / trips.q50();
      rows.add(
          List.of(
              Wording.region(panel.regions(), region),
              panel.regions().id(region),
              Wording.estimate(tables.inRegion(region, Totals::pcatm)),
              Wording.estimate(trips)));
    }
    page.heading("By region")
        .charts(
            Page.Size.SQUARE,
            List.of(
                new Chart(
                        "Risk of a trip, by destination",
                        "infections per 100 trips by infected people")
                    .map(risk)))
        .table(rows, 2);
  }

  private List<Chart> crude() {
    List<Term> terms = tables.fit.model().terms();
    double[] residents =
        IntStream.range(0, panel.regions().size())
            .mapToDouble(panel.regions()::population)
            .toArray();
    List<Chart> charts = new ArrayList<>();
    for (int lag = 1; lag <= CRUDE_LAGS; lag++) {
      int back = lag;
      int[] periods =
          panel
              .periods()
              .fitted()
              .filter(
                  period ->
                      period >= back
                          && Double.isFinite(panel.total(period) / panel.total(period - 1)))
              .toArray();
      double[] trips =
          Arrays.stream(periods)
              .mapToDouble(
                  period ->
                      StatUtils.sum(
                              terms
                                  .get(terms.size() - 1)
                                  .links()
                                  .get(period - back)
                                  .spread(residents))
                          / panel.regions().people())
              .toArray();
      double[] ratios =
          Arrays.stream(periods)
              .mapToDouble(period -> panel.total(period) / panel.total(period - 1))
              .toArray();
      if (periods.length > 2) {
        double correlation = new SpearmansCorrelation().correlation(trips, ratios);
        charts.add(
            new Chart(
                    "Lag "
                        + lag
                        + (Double.isNaN(correlation)
                            ? ""
                            : ", correlation " + Numbers.significant(correlation, 2)),
                    "crude R")
                .over("trips per resident", trips)
                .cloud("", Chart.BLUE, ratios)
                .rule("y", "", 1));
      }
    }
    return charts;
  }
}
