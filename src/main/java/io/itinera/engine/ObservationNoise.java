package io.itinera.engine;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.disease.ReportingLayer;
import io.itinera.numerics.CountLikelihood;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * How a reported count scatters round its expectation: negative binomial with variance mean (1 +
 * dispersion mean), which is Poisson at dispersion 0. Simulated reports, likelihoods and
 * predictions all take their noise from here.
 */
public record ObservationNoise(double dispersion) {
  public static final ObservationNoise POISSON = new ObservationNoise(0);

  /** Keeps the logarithm finite where a count is observed and none is expected. */
  private static final double LEAST_MEAN = 1e-12;

  /** That of a measure on one day in a region. */
  public static ObservationNoise of(Model model, int measure, int region) {
    for (ReportingLayer layer : model.reporting()) {
      if (layer.target() == measure) {
        return new ObservationNoise(layer.dispersion(model.strata().of(region, 0)));
      }
    }
    return POISSON;
  }

  /**
   * That of a sum of independent counts, matched by its variance. The means go day by day, with one
   * for each of the noises.
   */
  public static ObservationNoise ofSum(ObservationNoise[] noises, double[] means) {
    double most = 0;
    for (ObservationNoise noise : noises) {
      most = Math.max(most, noise.dispersion);
    }
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < means.length && most > 0; i++) {
      sum += means[i];
      squares += means[i] * means[i] * (noises[i % noises.length].dispersion / most);
    }
    return new ObservationNoise(squares > 0 ? most * (squares / (sum * sum)) : most);
  }

  public double draw(double mean, KeyedRandom draws) {
    return draws.negativeBinomial(mean, dispersion);
  }

  public double logProbability(double count, double mean) {
    return CountLikelihood.logProbability(count, Math.max(LEAST_MEAN, mean), dispersion);
  }

  /** A binomial count of some events, each reported or missed, with a given mean. */
  public static double thinned(double events, double mean, KeyedRandom draws) {
    return events == 0 ? 0 : draws.binomial((int) events, mean / events);
  }

  /** The log-probability of such a count. */
  public static double logThinned(double count, double events, double mean) {
    if (count > events || events == 0) {
      return count == 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
    double chance = Math.min(1, mean / events);
    return Gamma.logGamma(events + 1)
        - Gamma.logGamma(count + 1)
        - Gamma.logGamma(events - count + 1)
        + (count == 0 ? 0 : count * FastMath.log(chance))
        + (count == events ? 0 : (events - count) * FastMath.log1p(-chance));
  }
}
