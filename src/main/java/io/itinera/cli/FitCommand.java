package io.itinera.cli;

import io.itinera.config.FitFile;
import io.itinera.config.Inputs;
import io.itinera.config.ScenarioFile;
import io.itinera.report.FitReport;
import io.itinera.report.ResultFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera fit}. */
@Command(
    name = "fit",
    description = "Fit an endemic-epidemic or travel-risk regression to counts.",
    footer = "%nExample: itinera fit calibration/castilla-travel-risk.yaml")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FitCommand implements Callable<Integer> {
  private static final List<String> OUTPUTS =
      List.of(
          "coefficients.csv",
          "components.csv",
          "shares.csv",
          "specifications.csv",
          "fit.json",
          "report.html");

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A fit file, in YAML or JSON.")
  private Path path;

  @Mixin private CommonOptions options;

  @Override
  public Integer call() {
    Inputs inputs = options.inputs();
    FitFile file = FitFile.read(path, options.overrides(), inputs);
    try (Invocation invocation =
        new Invocation(
            options,
            inputs,
            () ->
                new ResultFolder(
                    options.folder(ScenarioFile.stem(path), false), OUTPUTS, options.force()),
            spec.commandLine())) {
      long start = System.nanoTime();
      FitReport report = FitReport.of(file, invocation.executor(), invocation.progress());
      double seconds = (System.nanoTime() - start) / 1e9;
      report.write(invocation::file, inputs.warnings());
      invocation.finish(
          "fit",
          new TreeMap<>(
              Map.of(
                  "seed", file.seed(), "fit", file.resolved(), "fitSeconds", report.fitSeconds())),
          seconds,
          report.summary());
      report
          .failures()
          .forEach(failure -> spec.commandLine().getErr().println("error: " + failure));
      return report.failures().isEmpty() ? 0 : Main.FAILURE;
    }
  }
}
