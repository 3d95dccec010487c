package io.itinera.calibrate.likelihood;

import io.itinera.calibrate.core.Particle;
import io.itinera.engine.random.KeyedRandom;
import java.util.List;

/** How a Markov chain moves. */
interface Kernel {

  /**
   * One chain between blocks.
   *
   * @param noise the keys of its weeks; empty if the scenario has no noise
   * @param step with the covariance, the scale of its moves
   * @param reach the longest path of steps; 0 for a random walk
   * @param kept the draws of its warm-up, and after that those of its sample
   */
  record Chain(
      Objective.Point at,
      long[] noise,
      double step,
      double reach,
      double[][] covariance,
      List<Particle> kept) {
    Chain scaled(double newStep, double newReach, double[][] newCovariance) {
      return new Chain(at, noise, newStep, newReach, newCovariance, kept);
    }

    Chain moved(ChainState current, double newStep, List<Particle> draws) {
      return new Chain(current.at(), current.noise(), newStep, reach, covariance, draws);
    }

    Chain keeping(List<Particle> draws) {
      return new Chain(at, noise, step, reach, covariance, draws);
    }
  }

  /**
   * A chain after a block.
   *
   * @param acceptance the share of its moves that were taken
   * @param places the scores that it passed through, for a kernel that learns from them
   * @param gradients those of the log posterior there
   */
  record Walk(Chain chain, double acceptance, List<double[]> places, List<double[]> gradients) {
    Walk(Chain chain, double acceptance) {
      this(chain, acceptance, List.of(), List.of());
    }
  }

  /** Starts a chain, within so many evaluations. */
  Chain climb(Objective objective, long[] noise, long most, KeyedRandom draws);

  /** Moves a chain, within so many evaluations. Only warm-up may tune its step. */
  Walk walk(Chain chain, ChainState current, boolean tuning, long most);

  /** The chains with the covariances that a block of warm-up has shown. */
  List<Chain> learn(List<Walk> walks);

  /** The chains as they are to sample, once warm-up is over. */
  default List<Chain> settle(List<Chain> chains) {
    return chains;
  }
}
