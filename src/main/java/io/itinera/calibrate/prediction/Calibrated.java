package io.itinera.calibrate.prediction;

import io.itinera.BadInputException;
import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Checkpoints;
import io.itinera.calibrate.core.Posterior;
import io.itinera.execute.Executor;
import io.itinera.execute.Progress;
import io.itinera.stats.WeightedSample;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A calibration with all that follows from its posterior. */
public record Calibrated(
    Calibration calibration,
    Posterior posterior,
    Prediction prediction,
    List<Assessment> assessments,
    List<String> cautions) {
  /** Fits, then predicts with so many posterior draws. */
  public static Calibrated of(
      Calibration calibration,
      int draws,
      Executor executor,
      Progress progress,
      Checkpoints checkpoints) {
    Posterior posterior = calibration.fit(executor, progress, checkpoints);
    try {
      return predicted(calibration, posterior, draws, executor, progress, List.of());
    } catch (BadInputException e) {
      if (calibration.fitted().timeline().days() >= calibration.scenario().timeline().days()) {
        throw e;
      }
      return predicted(
          calibration.with(calibration.fitted()),
          posterior,
          draws,
          executor,
          progress,
          List.of(
              "There is no forecast, because the model refuses every posterior draw after the fit: "
                  + String.valueOf(e.getMessage()).replace("\n  ", " ")));
    }
  }

  private static Calibrated predicted(
      Calibration calibration,
      Posterior posterior,
      int draws,
      Executor executor,
      Progress progress,
      List<String> cautions) {
    Prediction prediction = Prediction.of(calibration, posterior, draws, executor, progress);
    List<Assessment> assessments = Assessment.of(calibration, prediction);
    return new Calibrated(
        calibration,
        posterior,
        prediction,
        assessments,
        Stream.concat(
                cautions.stream(),
                Cautions.about(calibration, posterior, prediction, assessments).stream())
            .toList());
  }

  /** The fitted numbers in order, and then the derived ones. */
  public Map<String, WeightedSample> estimates() {
    Map<String, WeightedSample> estimates = new LinkedHashMap<>();
    List<WeightedSample> marginals = posterior.marginals();
    for (int i = 0; i < marginals.size(); i++) {
      estimates.put(calibration.priors().list().get(i).name(), marginals.get(i));
    }
    prediction
        .derived(calibration.lastFittedDay())
        .forEach((name, values) -> estimates.put(name, WeightedSample.even(values)));
    return estimates;
  }
}
