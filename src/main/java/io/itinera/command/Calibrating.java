package io.itinera.command;

import io.itinera.calibrate.core.FilterResult;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.core.Posterior;
import io.itinera.calibrate.prediction.Calibrated;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.config.posterior.GenealogyFile;
import io.itinera.problem.Place;
import io.itinera.report.calibrate.CalibrationReport;
import io.itinera.report.calibrate.CalibrationSummary;
import io.itinera.report.calibrate.CalibrationTables;
import io.itinera.store.CheckpointFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The command {@code calibrate}. */
public final class Calibrating {
  private static final List<String> OUTPUTS =
      List.of(
          "posterior.csv",
          "estimates.csv",
          "predictive.csv",
          "reproduction.csv",
          "scores.json",
          "report.html");

  private Calibrating() {}

  public static Completion run(Request request, boolean resume) {
    CalibrationFile file =
        CalibrationFile.read(request.file(), request.overrides(), request.inputs());
    file.calibration().checkMemory(request.threads());
    Path folder = request.folder("-calibration", resume);
    CheckpointFile checkpoints =
        new CheckpointFile(folder, file, request.inputs().hashes(), resume, request.force());
    if (resume && !checkpoints.resumed()) {
      request.warnings().accept(folder + " has no checkpoint, so this starts from the beginning.");
    }
    if (checkpoints.isOfFirstRelease() && request.inputs().isFitRevised()) {
      request
          .inputs()
          .warn(
              Place.of(folder),
              "release 1.0.0 began this fit, and let later days or running totals into it in a way"
                  + " that this one does not. The result mixes the two: start afresh with --force"
                  + " before you rely on it.");
    }
    try (Invocation invocation =
        new Invocation(request, folder, OUTPUTS, request.force() || checkpoints.resumed())) {
      Calibrated calibrated =
          invocation.compute(
              (executor, progress) ->
                  Calibrated.of(
                      checkpoints.calibration(), file.draws(), executor, progress, checkpoints));
      invocation.charge(-checkpoints.secondsWriting());
      CalibrationTables.write(calibrated, invocation::file);
      new CalibrationReport(file, calibrated)
          .write(invocation.file("report.html"), invocation.warnings());

      Posterior posterior = calibrated.posterior();
      Map<String, Object> details = Invocation.details(file.scenario());
      details.put("calibration", file.resolved());
      details.put("method", file.calibration().settings().method().label());
      details.put(
          "fittedTo",
          file.calibration()
              .scenario()
              .timeline()
              .date(file.calibration().lastFittedDay())
              .toString());
      details.put("particles", posterior.particles().size());
      details.put("effectiveSampleSize", posterior.effectiveSize());
      Posterior.RawWeights raw = posterior.rawWeights();
      if (raw != null) {
        details.put("effectiveSampleSizeBeforeSmoothing", raw.effectiveSize());
        if (!Double.isNaN(raw.paretoK())) {
          details.put("paretoK", raw.paretoK());
        }
      }
      FilterResult filter = posterior.filter();
      if (filter != null) {
        GenealogyFile.write(invocation.file(GenealogyFile.NAME), filter.genealogies());
        details.put("particles", file.calibration().settings().particles());
        details.put("passes", filter.genealogies().size());
      }
      details.put("cautions", calibrated.cautions());
      details.put(
          "runs",
          posterior.particles().stream().map(Particle::replicate).filter(run -> run >= 0).toList());
      details.put("fit", posterior.history());
      return invocation.finish(
          "calibrate", details, new CalibrationSummary(file, calibrated).text(), List.of());
    }
  }
}
