package io.itinera.report.audit;

import static java.util.Objects.requireNonNull;

import io.itinera.config.experiment.AuditFile;
import io.itinera.experiment.audit.Audit;
import io.itinera.experiment.audit.EstimatorPerformance;
import io.itinera.model.people.Regions;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Page;
import io.itinera.report.page.TravelShare;
import io.itinera.report.page.Wording;
import io.itinera.stats.travelrisk.TravelRisk;
import io.itinera.table.CsvOutput;
import io.itinera.table.Numbers;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an audit shows: audit.csv, estimates.csv, a page, and a summary. */
public final class AuditReport {
  private static final Map<String, String> MEANINGS =
      Map.of(
          TravelRisk.PCATM,
          "infections from travel, %",
          Audit.INFECTIONS_PER_TRIP,
          "infections per infected trip",
          "endemicShare",
          "share imported",
          "withinShare",
          "share from the same region",
          "betweenShare",
          "share from other regions",
          Audit.REPRODUCTION,
          "reproduction number");

  private final AuditFile file;
  private final Audit audit;
  private final Audit.Result result;
  private final List<EstimatorPerformance> performances;
  private final boolean hasTravelShare;

  public AuditReport(AuditFile file, Audit.Result result) {
    this.file = file;
    this.result = result;
    audit = file.audit();
    performances = EstimatorPerformance.of(result.pairs());
    hasTravelShare = TravelShare.isMeaningful(audit.scenario());
  }

  /** The truth of the other quantities depends on where people's homes are. */
  private boolean isMeaningful(String quantity) {
    return hasTravelShare || Set.of("endemicShare", Audit.REPRODUCTION).contains(quantity);
  }

  /** Whether any fit converged. */
  public boolean hasEstimates() {
    return !performances.isEmpty();
  }

  public void writeTables(Path auditFile, Path estimatesFile) {
    try (CsvOutput csv =
        new CsvOutput(
            auditFile,
            List.of(
                "period",
                "reporting",
                "delay",
                "quantity",
                "fits",
                "truth",
                "estimate",
                "bias",
                "biasSe",
                "rmse",
                "coverage"))) {
      performances.forEach(
          one ->
              label(csv, one.setting())
                  .text(one.quantity())
                  .number(one.fits())
                  .number(one.truth())
                  .number(one.estimate())
                  .number(one.bias())
                  .number(one.biasSe())
                  .number(one.rmse())
                  .number(one.coverage())
                  .endRow());
    }
    try (CsvOutput csv =
        new CsvOutput(
            estimatesFile,
            List.of(
                "replicate",
                "period",
                "reporting",
                "delay",
                "quantity",
                "date",
                "truth",
                "estimate",
                "q025",
                "q975"))) {
      result
          .pairs()
          .forEach(
              one ->
                  label(csv.number(one.replicate()), one.setting())
                      .text(one.quantity())
                      .text(Objects.toString(one.date(), Regions.ALL))
                      .number(one.truth())
                      .number(one.estimate().value())
                      .number(one.estimate().low())
                      .number(one.estimate().high())
                      .endRow());
    }
  }

  private static CsvOutput label(CsvOutput csv, Audit.Setting setting) {
    return csv.text(Wording.period(setting.periodDays()))
        .number(setting.reporting())
        .number(setting.delay());
  }

  private static String describe(Audit.Setting setting) {
    return (setting.periodDays() == 7 ? "weekly, " : "daily, ")
        + Wording.percent(setting.reporting())
        + " reported, "
        + (setting.delay() == 0 ? "no delay" : Numbers.readable(setting.delay()) + " days' delay");
  }

  private List<String> failures() {
    return result.failures().entrySet().stream()
        .map(
            entry ->
                entry.getValue().size()
                    + " of "
                    + audit.replicates()
                    + " fits ("
                    + describe(entry.getKey())
                    + ") did not converge and are left out: "
                    + entry.getValue().get(0)
                    + ".")
        .toList();
  }

  public String summary() {
    return Wording.summary(
        file.name(),
        method(),
        finding(),
        table(one -> one.setting().equals(performances.get(0).setting())),
        failures());
  }

  private String method() {
    return "The "
        + file.model()
        + " model on "
        + Wording.count(audit.replicates(), "simulated epidemic")
        + " of "
        + Wording.setting(audit.scenario())
        + "; seed "
        + audit.seed()
        + ".";
  }

  private String finding() {
    if (!hasTravelShare && hasEstimates()) {
      return TravelShare.LEFT_OUT;
    }
    List<EstimatorPerformance> travel =
        performances.stream()
            .filter(one -> Set.of(TravelRisk.PCATM, "betweenShare").contains(one.quantity()))
            .toList();
    if (travel.isEmpty()) {
      return hasEstimates()
          ? "The model has no part for travel; its other estimates are below."
          : "No fit converged.";
    }
    EstimatorPerformance first = travel.get(0);
    EstimatorPerformance worst =
        Collections.max(travel, Comparator.comparingDouble(one -> Math.abs(one.bias())));
    double scale = first.quantity().equals(TravelRisk.PCATM) ? 100 : 1;
    return (scale == 100 ? "Travel causes " : "People from other regions cause ")
        + Wording.percent(first.truth() / scale)
        + " of the infections. The regression says "
        + Wording.percent(first.estimate() / scale)
        + " ("
        + describe(first.setting())
        + "), and its 95% interval holds the truth in "
        + Wording.percent(first.coverage())
        + " of epidemics."
        + (worst.equals(first)
            ? ""
            : " At worst it says "
                + Wording.percent(worst.estimate() / scale)
                + " ("
                + describe(worst.setting())
                + ").");
  }

  private List<List<String>> table(Predicate<EstimatorPerformance> shown) {
    return Stream.concat(
            Stream.of(
                List.of(
                    "quantity",
                    "surveillance",
                    "truth",
                    "estimate",
                    "bias",
                    "its standard error",
                    "coverage")),
            performances.stream()
                .filter(shown.and(one -> isMeaningful(one.quantity())))
                .map(
                    one ->
                        List.of(
                            one.quantity(),
                            describe(one.setting()),
                            Numbers.readable(one.truth()),
                            Numbers.readable(one.estimate()),
                            Numbers.significant(one.bias(), 2),
                            Numbers.significant(one.biasSe(), 2),
                            Wording.percent(one.coverage()))))
        .toList();
  }

  public void write(Path path, List<String> warnings) {
    Page page =
        new Page("audit", file.name(), finding())
            .paragraph(file.description())
            .note(method())
            .warnings(Stream.concat(failures().stream(), warnings.stream()).toList());
    for (String quantity :
        performances.stream()
            .map(EstimatorPerformance::quantity)
            .filter(this::isMeaningful)
            .distinct()
            .toList()) {
      String meaning = requireNonNull(MEANINGS.get(quantity));
      page.heading(Character.toUpperCase(meaning.charAt(0)) + meaning.substring(1));
      if (audit.reporting().size() * audit.delays().size() > 1) {
        page.charts(
            Page.Size.HALF,
            audit.analyses().stream()
                .flatMap(analysis -> charts(quantity, meaning, analysis.periods().days()))
                .toList());
      }
      if (quantity.equals(Audit.REPRODUCTION)) {
        page.charts(Page.Size.WIDE, reproduction())
            .note(
                "Means over epidemics. The truth is dated by infection, so a delay in reporting"
                    + " shows as a shift.");
      }
      page.table(table(one -> one.quantity().equals(quantity)), 2);
    }
    page.note(
            "Bands are two standard errors of the bias. Coverage is the share of 95% intervals that"
                + " hold the truth. The numbers are in audit.csv and estimates.csv.")
        .write(path);
  }

  /** The estimate and its coverage against the delay or, if that is fixed, against reporting. */
  private Stream<Chart> charts(String quantity, String meaning, int periodDays) {
    boolean byDelay = audit.delays().size() > 1;
    double[] x =
        (byDelay ? audit.delays() : audit.reporting())
            .stream().mapToDouble(Double::doubleValue).sorted().toArray();
    String xLabel = byDelay ? "mean delay, days" : "share reported";
    String counts = periodDays == 7 ? ", from weekly counts" : ", from daily counts";
    Chart estimates = new Chart("Estimate" + counts, meaning).over(xLabel, x).with("freeY", true);
    Chart coverage =
        new Chart("Coverage" + counts, "% of intervals").over(xLabel, x).rule("y", "", 95);
    List<EstimatorPerformance> own =
        performances.stream()
            .filter(
                one -> one.quantity().equals(quantity) && one.setting().periodDays() == periodDays)
            .toList();
    List<Double> lines = byDelay ? audit.reporting() : audit.delays();
    for (int k = 0; k < lines.size(); k++) {
      double line = lines.get(k);
      Function<ToDoubleFunction<EstimatorPerformance>, double[]> along =
          value ->
              Arrays.stream(x)
                  .map(
                      at ->
                          own.stream()
                              .filter(
                                  one ->
                                      one.setting()
                                          .equals(
                                              new Audit.Setting(
                                                  periodDays,
                                                  byDelay ? line : at,
                                                  byDelay ? at : line)))
                              .mapToDouble(value)
                              .findFirst()
                              .orElse(Double.NaN))
                  .toArray();
      String label = byDelay ? Wording.percent(line) + " reported" : "estimate";
      estimates
          .band(
              "",
              k,
              along.apply(one -> one.estimate() - 2 * one.biasSe()),
              along.apply(one -> one.estimate() + 2 * one.biasSe()),
              0.18)
          .line(label, k, along.apply(EstimatorPerformance::estimate));
      coverage
          .line(label, k, along.apply(one -> 100 * one.coverage()))
          .points("", k, along.apply(one -> 100 * one.coverage()), false);
    }
    own.stream().findFirst().ifPresent(one -> estimates.rule("y", "truth", one.truth()));
    return Stream.of(estimates, coverage);
  }

  private Map<String, List<Chart>> reproduction() {
    Map<Audit.Setting, Map<LocalDate, List<Audit.Pair>>> grouped =
        result.pairs().stream()
            .filter(pair -> pair.date() != null)
            .collect(
                Collectors.groupingBy(
                    Audit.Pair::setting,
                    LinkedHashMap::new,
                    Collectors.groupingBy(
                        pair -> requireNonNull(pair.date()), TreeMap::new, Collectors.toList())));
    Map<String, List<Chart>> views = new LinkedHashMap<>();
    grouped.forEach(
        (setting, byDate) -> {
          Function<ToDoubleFunction<Audit.Pair>, double[]> mean =
              value ->
                  byDate.values().stream()
                      .mapToDouble(
                          pairs -> pairs.stream().mapToDouble(value).average().orElseThrow())
                      .toArray();
          views.put(
              describe(setting),
              List.of(
                  new Chart("Over time", "cases per case")
                      .overLabels(byDate.keySet().stream().map(LocalDate::toString).toList())
                      .with("freeY", true)
                      .band(
                          "",
                          Chart.BLUE,
                          mean.apply(pair -> pair.estimate().low()),
                          mean.apply(pair -> pair.estimate().high()),
                          0.2)
                      .line(
                          "estimate and 95% interval",
                          Chart.BLUE, mean.apply(pair -> pair.estimate().value()))
                      .line("truth", Chart.BLACK, mean.apply(Audit.Pair::truth))));
        });
    return views;
  }
}
