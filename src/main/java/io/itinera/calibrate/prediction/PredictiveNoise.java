package io.itinera.calibrate.prediction;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Settings;
import io.itinera.calibrate.observation.Likelihood;
import io.itinera.calibrate.observation.ReportModel;
import io.itinera.calibrate.observation.Series;
import io.itinera.engine.ObservationNoise;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.disease.ReportingLayer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/**
 * Scatters a run whose reports are expectations, as its likelihood says that observations scatter.
 *
 * <p>Counts of days, regions and ages add up to the likelihood's variance of their sum, so each is
 * drawn alone. A week's mean of a state is different: it was fitted as one count, and a mean of
 * seven draws would have a seventh of that variance. So it is drawn once, and its days share the
 * error.
 */
final class PredictiveNoise {
  private PredictiveNoise() {}

  static Trajectory add(Calibration calibration, Model model, Trajectory run, long key) {
    Settings settings = calibration.settings();
    if (!settings.method().hasLikelihood()
        || settings.likelihood() == Likelihood.RELATIVE_SQUARES) {
      return run;
    }
    KeyedRandom draws = new KeyedRandom().seek(key, Purpose.REPORTING, 0);
    int ages = model.strata().ages().size();
    Trajectory noisy = run;
    for (int measure :
        calibration.observed().stream().mapToInt(Series::measure).distinct().toArray()) {
      Optional<ReportingLayer> thinning =
          new ReportModel(model, calibration.engine().hasAgents()).thinning(measure);
      List<Series> observed =
          calibration.observed().stream().filter(series -> series.measure() == measure).toList();
      double[] shared = sharedErrors(observed, settings.likelihood(), model, run, draws);
      // In the order in which the trajectory offers its values: by day, region and age.
      PrimitiveIterator.OfInt cells = IntStream.range(0, shared.length * ages).iterator();
      int regions = model.regions().size();
      noisy =
          noisy.map(
              measure,
              mean -> {
                int cell = cells.nextInt() / ages;
                if (thinning.isPresent()) {
                  return mean == 0
                      ? 0
                      : ObservationNoise.thinned(
                          run.get(cell / regions, cell % regions, thinning.get().source()),
                          mean,
                          draws);
                }
                return Double.isNaN(shared[cell])
                    ? settings.likelihood().noise(model, measure, cell % regions).draw(mean, draws)
                    : mean * shared[cell];
              });
    }
    return noisy;
  }

  /** By day and region, the week's draw over its mean; NaN where the day is drawn alone. */
  private static double[] sharedErrors(
      List<Series> observed,
      Likelihood likelihood,
      Model model,
      Trajectory run,
      KeyedRandom draws) {
    int regions = model.regions().size();
    double[] factors = new double[run.days() * regions];
    Arrays.fill(factors, Double.NaN);
    List<Series> averaged =
        observed.stream().filter(series -> !series.flow() && series.period() > 1).toList();
    for (int index = 0; index < regions; index++) {
      int region = index;
      // A region follows its own weeks, or else those of the sum.
      Series weeks =
          averaged.stream()
              .filter(series -> series.region() == region || series.region() == regions)
              .min(Comparator.comparingInt(Series::region))
              .map(series -> series.in(region))
              .orElse(null);
      if (weeks == null) {
        continue;
      }
      for (int from : weeks.grid(run.days())) {
        double mean = weeks.simulated(run, from);
        double factor =
            mean > 0 ? weeks.noise(likelihood, model, run, from).draw(mean, draws) / mean : 0;
        for (int day = from; day < from + weeks.period(); day++) {
          factors[day * regions + region] = factor;
        }
      }
    }
    return factors;
  }
}
