package io.itinera.engine;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.disease.ReportingLayer;
import io.itinera.numerics.CountLikelihood;
import java.io.Serializable;
import org.apache.commons.math3.special.Beta;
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

  /**
   * How the positives in a sample scatter: beta-binomial with variance n p (1 - p) (1 + (n - 1)
   * correlation), which is binomial at correlation 0.
   */
  public record Sampling(double correlation) implements Serializable {
    public double draw(int sampled, double chance, KeyedRandom draws) {
      double p = inside(chance);
      if (correlation > 0) {
        double yes = draws.gamma(p * precision(), 1);
        double no = draws.gamma((1 - p) * precision(), 1);
        // Both can underflow, and then the beta is all but 0 or 1.
        p = yes + no > 0 ? yes / (yes + no) : draws.chance(p) ? 1 : 0;
      }
      return draws.binomial(sampled, p);
    }

    public double logProbability(double positive, int sampled, double chance) {
      double p = inside(chance);
      if (correlation == 0) {
        return logThinned(positive, sampled, sampled * p);
      }
      double yes = p * precision();
      double no = (1 - p) * precision();
      return Beta.logBeta(positive + yes, sampled - positive + no)
          - Beta.logBeta(yes, no)
          - Beta.logBeta(positive + 1, sampled - positive + 1)
          - FastMath.log(sampled + 1.0);
    }

    private double precision() {
      return 1 / correlation - 1;
    }

    private static double inside(double chance) {
      return Math.max(LEAST_MEAN, Math.min(1 - LEAST_MEAN, chance));
    }
  }

  /**
   * That of a measure on one day in a region, or in one of its age groups if it is reported by age.
   */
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
