package io.itinera.cli;

import io.itinera.config.ScenarioFile;
import io.itinera.engine.Engine;
import io.itinera.experiment.Draw;
import io.itinera.experiment.Footprint;
import io.itinera.experiment.Replicates;
import io.itinera.model.Scenario;
import io.itinera.problem.Place;
import io.itinera.report.EnsembleTables;
import io.itinera.report.LineListTable;
import io.itinera.report.RunReport;
import io.itinera.stats.Ensemble;
import java.util.List;
import picocli.CommandLine.Option;

/** Runs a scenario, and writes the files of a run folder. */
final class RunFiles {
  static final List<String> NAMES = List.of("summary.csv", "totals.csv", "report.html");

  @Option(
      names = "--every-replicate",
      description = "Also write replicates.csv, with each replicate's days.")
  private boolean everyReplicate;

  @Option(
      names = "--line-list",
      description = "Also write line-list.csv: who infected whom, where and when.")
  private boolean lineList;

  void check(Engine engine) {
    if (lineList && !engine.hasAgents()) {
      throw Place.of("--line-list")
          .problem("the mean-field engine has no individuals", "Use --engine fast or plain.");
    }
  }

  /** {@code prefix} is a subfolder with its slash, or empty. */
  Replicates run(
      Invocation invocation,
      String prefix,
      ScenarioFile file,
      Scenario scenario,
      List<Draw> draws) {
    Footprint.check(
        scenario.model(draws.get(0).parameters()),
        file.engine(),
        draws.size(),
        invocation.threads());
    Replicates replicates;
    try (LineListTable table =
        lineList ? new LineListTable(scenario, invocation.file(prefix + "line-list.csv")) : null) {
      invocation
          .progress()
          .begin(prefix.isEmpty() ? "Replicates" : prefix.replace("/", ""), draws.size());
      replicates =
          Replicates.run(
              scenario, file.engine(), draws, invocation.executor(), invocation.progress(), table);
    }
    Ensemble ensemble = replicates.ensemble();
    EnsembleTables.writeSummary(ensemble, invocation.file(prefix + "summary.csv"));
    EnsembleTables.writeTotals(ensemble, invocation.file(prefix + "totals.csv"));
    if (scenario.strata().ages().size() > 1) {
      EnsembleTables.writeAges(ensemble, invocation.file(prefix + "ages.csv"));
    }
    if (everyReplicate) {
      EnsembleTables.writeReplicates(ensemble, invocation.file(prefix + "replicates.csv"));
    }
    new RunReport(file, ensemble, !draws.get(0).parameters().isEmpty())
        .write(invocation.file(prefix + "report.html"), invocation.warnings());
    return replicates;
  }
}
