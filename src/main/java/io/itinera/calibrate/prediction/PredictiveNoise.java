package io.itinera.calibrate.prediction;

import io.itinera.calibrate.core.Calibration;
import io.itinera.calibrate.core.Settings;
import io.itinera.calibrate.observation.AgeBand;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    // A survey changes nothing in a run: its sample is drawn when it is asked for.
    List<Series> counts =
        calibration.observed().stream().filter(series -> !series.isShare()).toList();
    for (int measure : counts.stream().mapToInt(Series::measure).distinct().toArray()) {
      Optional<ReportingLayer> thinning =
          new ReportModel(model, calibration.engine().hasAgents()).thinning(measure);
      List<Series> observed =
          counts.stream().filter(series -> series.measure() == measure).toList();
      double[] shared = sharedErrors(observed, settings.likelihood(), model, run, draws);
      // In the order in which the trajectory offers its values: by day, region and age.
      PrimitiveIterator.OfInt cells = IntStream.range(0, shared.length).iterator();
      int regions = model.regions().size();
      noisy =
          noisy.map(
              measure,
              mean -> {
                int index = cells.nextInt();
                int cell = index / ages;
                if (thinning.isPresent()) {
                  return mean == 0
                      ? 0
                      : ObservationNoise.thinned(
                          thinning.get().isByAge()
                              ? run.get(
                                  cell / regions,
                                  cell % regions,
                                  index % ages,
                                  thinning.get().source())
                              : run.get(cell / regions, cell % regions, thinning.get().source()),
                          mean,
                          draws);
                }
                return Double.isNaN(shared[index])
                    ? settings.likelihood().noise(model, measure, cell % regions).draw(mean, draws)
                    : mean * shared[index];
              });
    }
    return noisy;
  }

  /** By day, region and age, the period's draw over its mean; NaN where the day is drawn alone. */
  private static double[] sharedErrors(
      List<Series> observed,
      Likelihood likelihood,
      Model model,
      Trajectory run,
      KeyedRandom draws) {
    int regions = model.regions().size();
    int ages = model.strata().ages().size();
    double[] factors = new double[run.days() * regions * ages];
    Arrays.fill(factors, Double.NaN);
    List<Series> averaged =
        observed.stream().filter(series -> !series.flow() && series.spans().longest() > 1).toList();
    for (int index = 0; index < regions; index++) {
      int region = index;
      // A region follows its own periods, or else those of the sum.
      Map<AgeBand, Series> byAges = new LinkedHashMap<>();
      averaged.stream()
          .filter(series -> series.region() == region || series.region() == regions)
          .sorted(Comparator.comparingInt(Series::region))
          .forEach(series -> byAges.putIfAbsent(series.ages(), series.in(region)));
      for (Series series : byAges.values()) {
        for (int from : series.grid(run.days())) {
          double mean = series.simulated(run, from);
          double factor =
              mean > 0 ? series.noise(likelihood, model, run, from).draw(mean, draws) / mean : 0;
          for (int day = from; day < series.end(from); day++) {
            for (int age = 0; age < ages; age++) {
              if (series.ages().has(age)) {
                factors[(day * regions + region) * ages + age] = factor;
              }
            }
          }
        }
      }
    }
    return factors;
  }
}
