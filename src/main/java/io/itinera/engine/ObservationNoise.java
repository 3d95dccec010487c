package io.itinera.engine;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.numerics.CountLikelihood;

/**
 * How a reported count scatters round its expectation: negative binomial with variance mean (1 +
 * dispersion mean), which is Poisson at dispersion 0. Simulated reports, likelihoods and
 * predictions all take their noise from here.
 */
public record ObservationNoise(double dispersion) {
  public static final ObservationNoise POISSON = new ObservationNoise(0);

  /** Keeps the logarithm finite where a count is observed and none is expected. */
  private static final double LEAST_MEAN = 1e-12;

  /** That of a measure on one day in one region. */
  public static ObservationNoise of(Model model, int measure) {
    return new ObservationNoise(
        model.reporting().stream()
            .filter(layer -> layer.target() == measure)
            .mapToDouble(layer -> layer.dispersion().orElse(0))
            .sum());
  }

  /** That of a sum of independent counts with this noise, matched by its variance. */
  public ObservationNoise ofSum(double[] means) {
    double sum = 0;
    double squares = 0;
    for (double mean : means) {
      sum += mean;
      squares += mean * mean;
    }
    return squares > 0 ? new ObservationNoise(dispersion * (squares / (sum * sum))) : this;
  }

  public double draw(double mean, KeyedRandom draws) {
    return draws.negativeBinomial(mean, dispersion);
  }

  public double logProbability(double count, double mean) {
    return CountLikelihood.logProbability(count, Math.max(LEAST_MEAN, mean), dispersion);
  }
}
