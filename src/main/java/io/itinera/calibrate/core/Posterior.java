package io.itinera.calibrate.core;

import io.itinera.calibrate.prior.Priors;
import io.itinera.stats.ChainDiagnostics;
import io.itinera.stats.WeightedSample;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a fit. Maximum likelihood gives one particle.
 *
 * @param particles with weights that sum to 1; for MCMC, chain after chain
 * @param chains for MCMC, the diagnostics of each fitted number; otherwise empty
 * @param rawWeights what the importance weights were before smoothing; null if they were not
 *     smoothed
 * @param filter null unless the method is a filter
 */
public record Posterior(
    Priors priors,
    List<Particle> particles,
    FitHistory history,
    List<ChainDiagnostics> chains,
    @Nullable RawWeights rawWeights,
    @Nullable FilterResult filter) {
  /**
   * Smoothing hides a few heavy weights, so a sample is judged without it.
   *
   * @param paretoK the shape of their tail; NaN if they are too few or too alike to have one
   */
  public record RawWeights(double effectiveSize, double paretoK) {}

  public static Posterior of(Priors priors, List<Particle> particles, FitHistory history) {
    return new Posterior(priors, Particle.scaled(particles, 1), history, List.of(), null, null);
  }

  /** Of so many Markov chains of one length, whose draws are listed chain after chain. */
  public static Posterior ofChains(
      Priors priors, List<Particle> draws, FitHistory history, int chains) {
    Posterior sample = of(priors, draws, history);
    return new Posterior(
        priors,
        sample.particles,
        history,
        sample.marginals().stream()
            .map(marginal -> ChainDiagnostics.of(marginal.values(), chains))
            .toList(),
        null,
        null);
  }

  public Posterior smoothedFrom(RawWeights raw) {
    return new Posterior(priors, particles, history, chains, raw, filter);
  }

  public Posterior filtered(FilterResult result) {
    return new Posterior(priors, particles, history, chains, rawWeights, result);
  }

  public double effectiveSize() {
    return chains.isEmpty()
        ? Particle.effectiveSize(particles)
        : chains.stream().mapToDouble(ChainDiagnostics::effectiveSize).min().orElseThrow();
  }

  /** The sample of each fitted number. */
  public List<WeightedSample> marginals() {
    double[][] values = new double[priors.size()][particles.size()];
    for (int k = 0; k < particles.size(); k++) {
      int i = 0;
      for (double value : priors.values(particles.get(k).scores()).values()) {
        values[i++][k] = value;
      }
    }
    double[] weights = Particle.weights(particles);
    return Arrays.stream(values).map(column -> new WeightedSample(column, weights)).toList();
  }

  /** The sample of one number's score, which is standard normal under the prior. */
  public WeightedSample scores(int index) {
    return new WeightedSample(
        particles.stream().mapToDouble(particle -> particle.scores()[index]).toArray(),
        Particle.weights(particles));
  }

  /** Whole particles with equal chances, by systematic resampling. */
  public List<Particle> resample(int count, long seed) {
    return Arrays.stream(WeightedSample.resample(Particle.weights(particles), count, seed))
        .mapToObj(particles::get)
        .toList();
  }
}
