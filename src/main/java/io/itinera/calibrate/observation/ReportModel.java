package io.itinera.calibrate.observation;

import io.itinera.engine.ObservationNoise;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.disease.ReportingLayer;
import java.util.Optional;

/**
 * How an observation follows from a filter's particle, whose reports are expectations. Agents'
 * events that are reported one by one on their own day give a binomial count. All else has the
 * noise of its reporting layer, which is Poisson without a dispersion.
 */
public record ReportModel(Model model, boolean agents) {
  /** The layer that thins a measure's events one by one, if there is one. */
  public Optional<ReportingLayer> thinning(int measure) {
    for (ReportingLayer layer : model.reporting()) {
      if (agents
          && layer.target() == measure
          && layer.isThinningOnly()
          && model.measures().isFlow(measure)) {
        return Optional.of(layer);
      }
    }
    return Optional.empty();
  }

  /** Minus infinity for a count that the run cannot give. */
  public double logProbability(Series series, int from, double count, Trajectory run) {
    double mean = series.simulated(run, from);
    if (series.isShare()) {
      return series.logPositives(from, count, mean / series.exposure(from));
    }
    Optional<ReportingLayer> layer = thinning(series.measure());
    if (layer.isEmpty() || count != Math.rint(count)) {
      return noise(series, from, run).logProbability(count, mean);
    }
    double events = series.sum(run, from, layer.get().source());
    return ObservationNoise.logThinned(count, events, mean);
  }

  /**
   * How far a run is from a count: the log-likelihood that it loses against a run that is on it. It
   * is finite.
   */
  public double shortfall(Series series, int from, double count, Trajectory run) {
    if (series.isShare()) {
      return Math.max(
          0,
          series.logPositives(from, count, count / series.exposure(from))
              - logProbability(series, from, count, run));
    }
    ObservationNoise noise = noise(series, from, run);
    return noise.logProbability(count, count)
        - noise.logProbability(count, series.simulated(run, from));
  }

  /** Of a series of counts. */
  public double draw(Series series, int from, Trajectory run, KeyedRandom draws) {
    double mean = series.simulated(run, from);
    return thinning(series.measure())
        .map(layer -> ObservationNoise.thinned(series.sum(run, from, layer.source()), mean, draws))
        .orElseGet(() -> noise(series, from, run).draw(mean, draws));
  }

  private ObservationNoise noise(Series series, int from, Trajectory run) {
    return series.noise(Likelihood.NEGATIVE_BINOMIAL, model, run, from);
  }
}
