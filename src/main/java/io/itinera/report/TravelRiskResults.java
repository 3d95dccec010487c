package io.itinera.report;

import static java.util.Objects.requireNonNull;

import io.itinera.config.FitFile;
import io.itinera.engine.random.Keys;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.experiment.Audit;
import io.itinera.model.Regions;
import io.itinera.stats.Summary;
import io.itinera.stats.regression.Estimate;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.regression.Regression;
import io.itinera.stats.travelrisk.Attribution;
import io.itinera.stats.travelrisk.LeaveOneOut;
import io.itinera.stats.travelrisk.Term;
import io.itinera.stats.travelrisk.Totals;
import io.itinera.stats.travelrisk.TravelFit;
import io.itinera.stats.travelrisk.TravelRisk;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A travel-risk fit file's numbers, and the tables that hold them. */
final class TravelRiskResults {
  static final Map<String, ToDoubleFunction<Totals>> MEASURES =
      new TreeMap<>(
          Map.of(
              TravelRisk.PCATM,
              Totals::pcatm,
              TravelRisk.TRIPS_PER_INFECTION,
              Totals::tripsPerInfection));

  /**
   * What is kept of every specification.
   *
   * @param overall by measure
   * @param without the same without some regions; empty if none is left out
   */
  record Candidate(
      String name,
      Map<String, Estimate> overall,
      Map<String, Estimate> without,
      List<TravelFit.Parameter> shared,
      LeaveOneOut loo,
      double rhat,
      double effectiveSize,
      String failure) {}

  final List<Candidate> candidates = new ArrayList<>();
  final Candidate chosen;
  final TravelFit fit;
  final Decomposition decomposition;
  final List<Summary> eigenvalues;

  private final Panel panel;
  private double fitSeconds;

  TravelRiskResults(FitFile file, Executor executor, Progress progress) {
    panel = file.panel();
    Map.Entry<Candidate, TravelFit> best = null;
    for (Map.Entry<String, Regression> specification : file.specifications().entrySet()) {
      long start = System.nanoTime();
      TravelFit next =
          ((TravelRisk) specification.getValue())
              .fit(panel, Keys.replicate(file.seed(), 0), executor, progress);
      fitSeconds += (System.nanoTime() - start) / 1e9;
      Candidate candidate =
          new Candidate(
              specification.getKey(),
              estimates(next, Attribution::overall),
              next.model().without().isEmpty() ? Map.of() : estimates(next, Attribution::without),
              next.shared(),
              next.leaveOneOut(executor),
              next.worst().diagnostics().rhat(),
              next.leastEffectiveSize(),
              next.failure());
      candidates.add(candidate);
      if (best == null || criterion(candidate) < criterion(best.getKey())) {
        best = Map.entry(candidate, next);
      }
    }
    chosen = requireNonNull(best).getKey();
    fit = best.getValue();
    List<Term.Kind> kinds = fit.model().terms().stream().map(Term::kind).distinct().toList();
    double[][][] means = fit.components();
    decomposition =
        new Decomposition(
            file,
            kinds.stream().map(Term.Kind::label).toList(),
            (period, region) ->
                kinds.stream().mapToDouble(kind -> means[period][region][kind.index()]).toArray());
    eigenvalues = fit.dominantEigenvalues(executor);
  }

  private static double criterion(Candidate candidate) {
    return candidate.failure().isEmpty() ? candidate.loo().looic() : Double.POSITIVE_INFINITY;
  }

  private static Map<String, Estimate> estimates(
      TravelFit fit, Function<Attribution, Totals> totals) {
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    MEASURES.forEach(
        (name, measure) ->
            estimates.put(
                name, Estimate.of(fit.each(draw -> measure.applyAsDouble(totals.apply(draw))))));
    return estimates;
  }

  double fitSeconds() {
    return fitSeconds;
  }

  /** The region after the last is all of them. */
  Summary inRegion(int region, ToDoubleFunction<Totals> measure) {
    return Summary.of(
        fit.each(
            draw ->
                measure.applyAsDouble(
                    region == panel.regions().size() ? draw.overall() : draw.inRegion(region))));
  }

  Summary inPeriod(int period, ToDoubleFunction<Totals> measure) {
    return Summary.of(fit.each(draw -> measure.applyAsDouble(draw.inPeriod(period))));
  }

  void write(Function<String, Path> files) {
    try (CsvOutput csv =
        new CsvOutput(
            files.apply("coefficients.csv"),
            List.of("name", "estimate", "se", "q025", "q50", "q975", "rhat", "ess"))) {
      fit.parameters()
          .forEach(
              one ->
                  csv.text(one.name())
                      .number(one.summary().mean())
                      .number(one.sd())
                      .number(one.summary().q025())
                      .number(one.summary().q50())
                      .number(one.summary().q975())
                      .number(one.diagnostics().rhat())
                      .number(Math.rint(one.diagnostics().effectiveSize()))
                      .endRow());
    }
    decomposition.write(files.apply("components.csv"), files.apply("shares.csv"));
    writeRisk(files.apply("travel-risk.csv"));
    try (CsvOutput csv =
        new CsvOutput(
            files.apply("specifications.csv"),
            List.of(
                "name",
                "converged",
                "regions",
                "pcatm",
                "pcatmQ025",
                "pcatmQ975",
                "tripsPerInfection",
                "tripsPerInfectionQ025",
                "tripsPerInfectionQ975",
                "looic",
                "rhat",
                "ess"))) {
      for (Candidate one : candidates) {
        writeCandidate(csv, one, Regions.ALL, one.overall());
        if (!one.without().isEmpty()) {
          writeCandidate(csv, one, "without", one.without());
        }
      }
    }
    Json.write(files.apply("fit.json"), record());
  }

  private static void writeCandidate(
      CsvOutput csv, Candidate one, String regions, Map<String, Estimate> estimates) {
    csv.text(one.name()).text(Boolean.toString(one.failure().isEmpty())).text(regions);
    estimates
        .values()
        .forEach(
            estimate ->
                csv.number(estimate.value()).number(estimate.low()).number(estimate.high()));
    csv.number(one.loo().looic())
        .number(one.rhat())
        .number(Math.rint(one.effectiveSize()))
        .endRow();
  }

  private void writeRisk(Path path) {
    Periods periods = panel.periods();
    try (CsvOutput csv = new CsvOutput(path, EnsembleTables.SUMMARY_HEADER)) {
      MEASURES.forEach(
          (name, measure) -> {
            for (int region = 0; region <= panel.regions().size(); region++) {
              EnsembleTables.add(
                      csv.text(Regions.ALL).text(panel.regions().id(region)).text(name),
                      inRegion(region, measure))
                  .endRow();
            }
          });
      periods
          .fitted()
          .forEach(
              period -> {
                Function<String, CsvOutput> row =
                    name -> csv.text(periods.date(period).toString()).text(Regions.ALL).text(name);
                MEASURES.forEach(
                    (name, measure) ->
                        EnsembleTables.add(row.apply(name), inPeriod(period, measure)).endRow());
                EnsembleTables.add(
                        row.apply(Audit.REPRODUCTION), inPeriod(period, Totals::reproduction))
                    .endRow();
                EnsembleTables.add(
                        row.apply("eigenvalue"), eigenvalues.get(period - periods.first()))
                    .endRow();
              });
    }
  }

  private Map<String, @Nullable Object> record() {
    Map<String, @Nullable Object> record =
        Json.record("travel-risk", chosen.name(), chosen.failure());
    record.put("observations", chosen.loo().observations());
    chosen
        .overall()
        .forEach((name, estimate) -> record.put(name, Json.interval("median", estimate)));
    Map<String, Object> without = new LinkedHashMap<>();
    chosen
        .without()
        .forEach((name, estimate) -> without.put(name, Json.interval("median", estimate)));
    record.put("without", without.isEmpty() ? null : without);
    record.put("rhat", Json.number(chosen.rhat(), 6));
    record.put("ess", Json.number(Math.rint(chosen.effectiveSize()), 9));
    record.put("elpd", Json.number(chosen.loo().elpd(), 9));
    record.put("elpdSe", Json.number(chosen.loo().se(), 5));
    record.put("looic", Json.number(chosen.loo().looic(), 9));
    record.put("highParetoK", chosen.loo().doubtful());
    record.put("thin", fit.thin());
    return record;
  }
}
