package io.itinera.command;

import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.document.FileKind;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Overrides;
import io.itinera.config.experiment.AuditFile;
import io.itinera.config.experiment.OptimisationFile;
import io.itinera.config.experiment.SweepFile;
import io.itinera.config.lesson.ClassroomScenario;
import io.itinera.config.regression.FitFile;
import io.itinera.config.scenario.ExpandedScenario;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.report.check.CheckReport;
import java.nio.file.Path;

/** The command {@code check}. */
public final class Checking {
  private Checking() {}

  /** What was understood of a file of any kind. */
  public static String run(Path file, Overrides overrides, Inputs inputs, int threads) {
    CheckReport report = new CheckReport(threads);
    switch (FileKind.of(file, inputs)) {
      case SCENARIO -> report.add(ScenarioFile.read(file, overrides, inputs));
      case CALIBRATION -> report.add(CalibrationFile.read(file, overrides, inputs));
      case SWEEP -> report.add(SweepFile.read(file, overrides, inputs));
      case OPTIMISATION -> report.add(OptimisationFile.read(file, null, overrides, inputs));
      case AUDIT -> report.add(AuditFile.read(file, overrides, inputs));
      case FIT -> report.add(FitFile.read(file, overrides, inputs));
      case LESSON -> {
        ClassroomScenario classroom = ClassroomScenario.read(file, null, inputs);
        report.add(
            classroom.lesson(), classroom.stage(ClassroomScenario.Choices.NONE, inputs).shown());
      }
    }
    return report.text(file, inputs.warnings().size());
  }

  /** A scenario as a file in which its preset, variants and vaccines are written out. */
  public static String graph(Path file, Overrides overrides, Inputs inputs) {
    return ExpandedScenario.yaml(file, overrides, inputs);
  }
}
