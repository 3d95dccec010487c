package io.itinera.cli;

import io.itinera.calibrate.Fit;
import io.itinera.calibrate.Particle;
import io.itinera.config.CalibrationFile;
import io.itinera.config.Inputs;
import io.itinera.config.ScenarioFile;
import io.itinera.report.CalibrationReport;
import io.itinera.report.CalibrationTables;
import io.itinera.report.CheckpointFile;
import io.itinera.report.ResultFolder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code itinera calibrate}. */
@Command(
    name = "calibrate",
    description = "Fit a scenario's parameters to observations.",
    footer = "%nExample: itinera calibrate calibration/boarding-school.yaml --set budget=20000")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CalibrateCommand implements Runnable {
  private static final List<String> OUTPUTS =
      List.of(
          "posterior.csv",
          "estimates.csv",
          "predictive.csv",
          "reproduction.csv",
          "scores.json",
          "report.html");

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A calibration, in YAML or JSON.")
  private Path path;

  @Mixin private CommonOptions options;

  @Option(
      names = "--resume",
      description =
          "Go on from the checkpoint in the results folder (default: the latest of this name).")
  private boolean resume;

  @Override
  public void run() {
    Inputs inputs = options.inputs();
    CalibrationFile file = CalibrationFile.read(path, options.overrides(), inputs);
    Path folder = options.folder(ScenarioFile.stem(path) + "-calibration", resume);
    CheckpointFile checkpoints =
        new CheckpointFile(folder, file, inputs.hashes(), resume, options.force());
    if (resume && !checkpoints.resumed()) {
      spec.commandLine()
          .getErr()
          .println("warning: " + folder + " has no checkpoint, so this starts from the beginning.");
    }
    try (Invocation invocation =
        new Invocation(
            options,
            inputs,
            () -> new ResultFolder(folder, OUTPUTS, options.force() || checkpoints.resumed()),
            spec.commandLine())) {
      long start = System.nanoTime();
      Fit fit =
          Fit.of(
              file.calibration(),
              file.draws(),
              invocation.executor(),
              invocation.progress(),
              checkpoints);
      double seconds = (System.nanoTime() - start) / 1e9 - checkpoints.secondsWriting();
      CalibrationTables.write(fit, invocation::file);
      CalibrationReport report = new CalibrationReport(file, fit);
      report.write(invocation.file("report.html"), inputs.warnings());
      Map<String, Object> details = new LinkedHashMap<>();
      details.put("calibration", file.resolved());
      details.put("method", file.calibration().settings().method().label());
      details.put("particles", fit.posterior().particles().size());
      details.put("effectiveSampleSize", fit.posterior().effectiveSize());
      details.put("cautions", fit.cautions());
      details.put(
          "runs",
          fit.posterior().particles().stream()
              .map(Particle::replicate)
              .filter(run -> run >= 0)
              .toList());
      details.put("fit", fit.posterior().account());
      invocation.finish("calibrate", file.scenario(), details, seconds, report.summary());
    }
  }
}
