package io.itinera.calibrate.prediction;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Settings;
import io.itinera.calibrate.observation.Likelihood;
import io.itinera.calibrate.observation.Series;
import io.itinera.engine.ObservationNoise;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/**
 * Scatters a mean-field run as its likelihood says that observations scatter.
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
    if (!settings.method().needsMeanField()
        || settings.likelihood() == Likelihood.RELATIVE_SQUARES) {
      return run;
    }
    KeyedRandom draws = new KeyedRandom().seek(key, Purpose.REPORTING, 0);
    int ages = model.strata().ages().size();
    Trajectory noisy = run;
    for (int measure :
        calibration.observed().stream().mapToInt(Series::measure).distinct().toArray()) {
      ObservationNoise daily = settings.likelihood().noise(model, measure);
      List<Series> observed =
          calibration.observed().stream().filter(series -> series.measure() == measure).toList();
      double[] shared = sharedErrors(observed, daily, run, model.regions().size(), draws);
      // In the order in which the trajectory offers its values: by day, region and age.
      PrimitiveIterator.OfDouble factors =
          IntStream.range(0, shared.length * ages)
              .mapToDouble(cell -> shared[cell / ages])
              .iterator();
      noisy =
          noisy.map(
              measure,
              mean -> {
                double factor = factors.nextDouble();
                return Double.isNaN(factor) ? daily.draw(mean, draws) : mean * factor;
              });
    }
    return noisy;
  }

  /** By day and region, the week's draw over its mean; NaN where the day is drawn alone. */
  private static double[] sharedErrors(
      List<Series> observed,
      ObservationNoise daily,
      Trajectory run,
      int regions,
      KeyedRandom draws) {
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
            mean > 0 ? weeks.noise(daily, run, from, regions).draw(mean, draws) / mean : 0;
        for (int day = from; day < from + weeks.period(); day++) {
          factors[day * regions + region] = factor;
        }
      }
    }
    return factors;
  }
}
