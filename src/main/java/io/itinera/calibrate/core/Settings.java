package io.itinera.calibrate.core;

import io.itinera.calibrate.observation.Likelihood;
import java.io.Serializable;
import java.util.Arrays;

/**
 * How to fit, and when to stop.
 *
 * @param budget the most simulations, those of the warm start included
 * @param particles the size of the sample or ensemble; for MCMC, the number of chains
 * @param chains the number of Markov chains, for a method that has them
 * @param blocks each region's block, for a filter
 * @param draws how many posterior draws are run for the prediction
 * @param warmStart simulations of ensemble Kalman inversion before ABC-SMC; 0 for none
 * @param adjust whether an ABC sample is adjusted by regression
 * @param seconds the most wall time; infinite for no limit
 * @param tolerance the ABC distance that is small enough
 * @param acceptance the share of accepted simulations below which ABC-SMC gives up
 */
public record Settings(
    Method method,
    long budget,
    int particles,
    int chains,
    int[] blocks,
    int draws,
    long warmStart,
    boolean adjust,
    Likelihood likelihood,
    double seconds,
    double tolerance,
    double acceptance)
    implements Serializable {
  public static final long DEFAULT_BUDGET = 10_000;

  public int blockCount() {
    return Arrays.stream(blocks).max().orElseThrow() + 1;
  }

  public Settings withParticles(int count) {
    return new Settings(
        method,
        budget,
        count,
        method.keys().contains("particles") ? chains : count,
        blocks,
        draws,
        warmStart,
        adjust,
        likelihood,
        seconds,
        tolerance,
        acceptance);
  }
}
