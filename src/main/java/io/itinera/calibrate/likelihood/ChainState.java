package io.itinera.calibrate.likelihood;

import io.itinera.calibrate.core.Particle;
import io.itinera.engine.random.KeyedRandom;

/** The current state of one Markov chain: the fitted numbers, and the scenario's noise. */
final class ChainState {
  final Objective objective;
  final KeyedRandom draws;
  private Objective.Point at;
  private long[] noise;

  ChainState(Objective objective, Objective.Point at, long[] noise, KeyedRandom draws) {
    this.objective = objective;
    this.at = at;
    this.noise = noise;
    this.draws = draws;
  }

  Objective.Point at() {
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
    return objective.logPosterior(scores, noise);
  }

  /** Goes to a point with the Metropolis chance, given the log of any other factor in it. */
  boolean offer(Objective.Point point, double logFactor) {
    boolean accept = -draws.exponential() < point.height() - at.height() + logFactor;
    at = accept ? point : at;
    return accept;
  }

  /** Offers one week fresh noise. That comes from its prior, so only the likelihood decides. */
  void redraw(int week) {
    long[] fresh = noise.clone();
    fresh[week] = draws.nextLong();
    offer(fresh, 0);
  }

  /** Takes other noise with the Metropolis chance, given the log of any other factor in it. */
  void offer(long[] fresh, double logFactor) {
    if (offer(
        new Objective.Point(at.position(), objective.logPosterior(at.position(), fresh)),
        logFactor)) {
      noise = fresh;
    }
  }
}
