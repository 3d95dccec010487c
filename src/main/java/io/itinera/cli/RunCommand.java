package io.itinera.cli;

import io.itinera.config.Inputs;
import io.itinera.config.ScenarioFile;
import io.itinera.experiment.Draw;
import io.itinera.experiment.Replicates;
import io.itinera.report.ResultFolder;
import io.itinera.report.RunReport;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
  @Mixin private RunFiles files;

  @Override
  public void run() {
    Inputs inputs = options.inputs();
    ScenarioFile file = ScenarioFile.read(path, options.overrides(), inputs);
    files.check(file.engine());
    try (Invocation invocation =
        new Invocation(
            options,
            inputs,
            () ->
                new ResultFolder(
                    options.folder(ScenarioFile.stem(path), false),
                    RunFiles.NAMES,
                    options.force()),
            spec.commandLine())) {
      Replicates replicates =
          files.run(
              invocation,
              "",
              file,
              file.scenario(),
              Draw.replicates(file.engine(), file.seed(), file.replicates()));
      invocation.finish(
          "run",
          file,
          Map.of("replicates", replicates.ensemble().size()),
          replicates.seconds(),
          new RunReport(file, replicates.ensemble(), false).summary());
    }
  }
}
