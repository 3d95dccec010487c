package io.itinera.cli;

import io.itinera.config.Inputs;
import io.itinera.config.ScenarioFile;
import io.itinera.experiment.Replicates;
import io.itinera.problem.Place;
import io.itinera.report.EnsembleTables;
import io.itinera.report.LineListTable;
import io.itinera.report.ResultFolder;
import io.itinera.report.RunReport;
import io.itinera.stats.Ensemble;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera run}. */
@Command(
    name = "run",
    description = "Simulate a scenario.",
    footer = "%nExample: itinera run scenarios/andalusia.yaml --replicates 50")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO", description = "A YAML or JSON file.")
  private Path path;

  @Mixin private CommonOptions options;

  @Option(
      names = "--every-replicate",
      description = "Also write replicates.csv, with each replicate's days.")
  private boolean everyReplicate;

  @Option(
      names = "--line-list",
      description = "Also write line-list.csv: who infected whom, where and when.")
  private boolean lineList;

  @Override
  public void run() {
    Inputs inputs = options.inputs();
    ScenarioFile file = ScenarioFile.read(path, options.overrides(), inputs);
    if (lineList && !file.engine().hasAgents()) {
      throw Place.of("--line-list")
          .problem("the mean-field engine has no individuals", "Use --engine fast or plain.");
    }
    List<String> names = List.of("summary.csv", "totals.csv", "report.html");
    try (Job job =
        new Job(
            options,
            inputs,
            () ->
                new ResultFolder(
                    options.folder(ScenarioFile.stem(path), false), names, options.force()),
            spec.commandLine())) {
      Path replicatesFile = everyReplicate ? job.file("replicates.csv") : null;
      Replicates replicates;
      try (LineListTable table =
          lineList ? new LineListTable(file.scenario(), job.file("line-list.csv")) : null) {
        replicates =
            Replicates.run(
                file.scenario().model(),
                file.engine(),
                file.seed(),
                file.replicates(),
                job.executor(),
                job.progress(),
                table);
      }
      Ensemble ensemble = replicates.ensemble();
      EnsembleTables.writeSummary(ensemble, job.file("summary.csv"));
      EnsembleTables.writeTotals(ensemble, job.file("totals.csv"));
      if (replicatesFile != null) {
        EnsembleTables.writeReplicates(ensemble, replicatesFile);
      }
      RunReport report = new RunReport(file, ensemble);
      report.write(job.file("report.html"), inputs.warnings());
      job.finish(
          "run",
          file,
          Map.of("replicates", ensemble.size()),
          replicates.seconds(),
          report.summary());
    }
  }
}
