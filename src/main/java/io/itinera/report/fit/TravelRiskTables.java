package io.itinera.report.fit;

import io.itinera.config.regression.FitFile;
import io.itinera.experiment.audit.Audit;
import io.itinera.model.people.Regions;
import io.itinera.report.run.EnsembleTables;
import io.itinera.stats.Summary;
import io.itinera.stats.regression.Estimate;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.travelrisk.Term;
import io.itinera.stats.travelrisk.Totals;
import io.itinera.stats.travelrisk.TravelRiskFit;
import io.itinera.stats.travelrisk.TravelRiskSelection;
import io.itinera.stats.travelrisk.TravelRiskSelection.Candidate;
import io.itinera.store.Json;
import io.itinera.table.CsvOutput;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A travel-risk fit file's numbers, and the tables that hold them. */
final class TravelRiskTables {
  final List<Candidate> candidates;
  final Candidate chosen;
  final TravelRiskFit fit;
  final Decomposition decomposition;
  final List<Summary> eigenvalues;
  private final Panel panel;

  TravelRiskTables(FitFile file, TravelRiskSelection selection) {
    panel = file.panel();
    candidates = selection.candidates();
    chosen = selection.chosen();
    fit = selection.fit();
    List<Term.Kind> kinds = fit.model().terms().stream().map(Term::kind).distinct().toList();
    double[][][] means = fit.components();
    decomposition =
        new Decomposition(
            file,
            kinds.stream().map(Term.Kind::label).toList(),
            (period, region) ->
                kinds.stream().mapToDouble(kind -> means[period][region][kind.index()]).toArray());
    eigenvalues = selection.eigenvalues();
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
      TravelRiskSelection.MEASURES.forEach(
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
                TravelRiskSelection.MEASURES.forEach(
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
        FitReport.record("travel-risk", chosen.name(), chosen.failure());
    record.put("observations", chosen.loo().observations());
    chosen
        .overall()
        .forEach((name, estimate) -> record.put(name, FitReport.interval("median", estimate)));
    Map<String, Object> without = new LinkedHashMap<>();
    chosen
        .without()
        .forEach((name, estimate) -> without.put(name, FitReport.interval("median", estimate)));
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
