package io.itinera.calibrate;

import io.itinera.engine.random.KeyedRandom;

/** Where one Markov chain is, in the fitted numbers and in the scenario's noise. */
final class Walker {
  final Climber climber;
  final KeyedRandom draws;
  private Climber.Point at;
  private long[] noise;

  Walker(Climber climber, Climber.Point at, long[] noise, KeyedRandom draws) {
    this.climber = climber;
    this.at = at;
    this.noise = noise;
    this.draws = draws;
  }

  Climber.Point at() {
    return at;
  }

  long[] noise() {
    return noise;
  }

  Particle draw() {
    return new Particle(at.position(), 1, Particle.NO_RUN, new double[0], noise);
  }

  /** The log posterior at some scores, given the noise. */
  double height(double[] scores) {
    return climber.logPosterior(scores, noise);
  }

  /** Goes to a point with the Metropolis chance, given the log of any other factor in it. */
  boolean offer(Climber.Point point, double logFactor) {
    boolean accept = -draws.exponential() < point.height() - at.height() + logFactor;
    at = accept ? point : at;
    return accept;
  }

  /** Offers one week fresh noise. That comes from its prior, so only the likelihood decides. */
  void redraw(int week) {
    long[] fresh = noise.clone();
    fresh[week] = draws.nextLong();
    if (offer(new Climber.Point(at.position(), climber.logPosterior(at.position(), fresh)), 0)) {
      noise = fresh;
    }
  }
}
