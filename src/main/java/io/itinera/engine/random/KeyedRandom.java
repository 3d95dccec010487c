package io.itinera.engine.random;

import io.itinera.model.disease.WaitingTime;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * SplitMix64 with a movable position. {@link #seek} selects the stream of one event, so an agent
 * needs only a key and a counter, and the number of draws in one event leaves all others alone.
 */
public final class KeyedRandom implements UniformRandomProvider {

  private static final long EVENT_STRIDE = 0xda942042e4dd58b5L;

  /** The Poisson sampler returns an int; far below that limit, the normal form is as good. */
  private static final double LARGE_MEAN = 1e9;

  private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(this);
  private final ZigguratSampler.NormalizedGaussian normal =
      ZigguratSampler.NormalizedGaussian.of(this);
  private long position;

  /** Moves to the stream of the given event, among those that a key has for a purpose. */
  public KeyedRandom seek(long key, Purpose purpose, long event) {
    position = key + purpose.offset + event * EVENT_STRIDE;
    return this;
  }

  /** Where the stream is, for {@link #resume}. */
  public long position() {
    return position;
  }

  public KeyedRandom resume(long from) {
    position = from;
    return this;
  }

  @Override
  public long nextLong() {
    long value = Keys.mix(position);
    position += Keys.GAMMA;
    return value;
  }

  /** Uniform below a bound, from exactly one draw. The bias is under bound / 2^63. */
  public int below(int bound) {
    return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
  }

  public boolean chance(double probability) {
    return nextDouble() < probability;
  }

  /** Exponential with mean 1. */
  public double exponential() {
    return exponential.sample();
  }

  public double normal() {
    return normal.sample();
  }

  public double gamma(double shape, double scale) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(this, shape, scale).sample();
  }

  public int binomial(int trials, double probability) {
    return Binomial.sample(this, trials, probability);
  }

  public double poisson(double mean) {
    if (mean > LARGE_MEAN) {
      return Math.rint(mean + Math.sqrt(mean) * normal());
    }
    return mean > 0 ? PoissonSampler.of(this, mean).sample() : 0;
  }

  /** Negative binomial with variance mean (1 + dispersion mean). */
  public double negativeBinomial(double mean, double dispersion) {
    return poisson(dispersion > 0 && mean > 0 ? mean * gamma(1 / dispersion, dispersion) : mean);
  }

  /** The length of a wait that begins at a time in a region. */
  public double length(WaitingTime wait, double time, int region) {
    double mean = wait.mean().at(time, region);
    return switch (wait.family()) {
      case FIXED -> mean;
      case EXPONENTIAL -> mean * exponential();
      case GAMMA -> gamma(wait.shape(time, region), mean / wait.shape(time, region));
      case LOGNORMAL ->
          StrictMath.exp(wait.logMean(time, region) + wait.logSd(time, region) * normal());
    };
  }
}
