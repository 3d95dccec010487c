package io.itinera.command;

import io.itinera.config.AuditFile;
import io.itinera.config.CalibrationFile;
import io.itinera.config.Exhibit;
import io.itinera.config.FileKind;
import io.itinera.config.FitFile;
import io.itinera.config.Inputs;
import io.itinera.config.Overrides;
import io.itinera.config.ScenarioFile;
import io.itinera.config.SweepFile;
import io.itinera.report.CheckReport;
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
      case AUDIT -> report.add(AuditFile.read(file, overrides, inputs));
      case FIT -> report.add(FitFile.read(file, overrides, inputs));
      case LESSON -> {
        Exhibit exhibit = Exhibit.read(file, null, inputs);
        report.add(exhibit.lesson(), exhibit.stage(Exhibit.Choices.NONE, inputs).shown());
      }
    }
    return report.text(file, inputs.warnings().size());
  }
}
