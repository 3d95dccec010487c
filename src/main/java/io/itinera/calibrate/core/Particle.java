package io.itinera.calibrate.core;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A weighted draw of the fitted numbers.
 *
 * @param scores standard normal scores, for {@code Priors.values}
 * @param replicate the accepted simulation, which a forecast continues; {@link #NO_RUN} if none
 * @param values that simulation's counterpart of the target; empty if there is none
 * @param noise the keys of the weeks' noise, if a Markov chain drew it; otherwise empty
 */
public record Particle(
    double[] scores, double weight, long replicate, double[] values, long[] noise)
    implements Serializable {
  public static final long NO_RUN = -1;

  public static Particle of(double[] scores, double weight) {
    return new Particle(scores, weight, NO_RUN, new double[0], new long[0]);
  }

  public static Particle accepted(Trial trial, double weight) {
    return new Particle(
        trial.scores(), weight, trial.replicate(), requireNonNull(trial.values()), new long[0]);
  }

  public Particle withWeight(double newWeight) {
    return new Particle(scores, newWeight, replicate, values, noise);
  }

  public static double[] weights(List<Particle> particles) {
    return particles.stream().mapToDouble(Particle::weight).toArray();
  }

  /** With weights in the same proportions, and a given sum. */
  public static List<Particle> scaled(List<Particle> particles, double total) {
    double sum = Arrays.stream(weights(particles)).sum();
    return particles.stream()
        .map(particle -> particle.withWeight(particle.weight() / sum * total))
        .toList();
  }

  /** Kish's effective sample size. */
  public static double effectiveSize(List<Particle> particles) {
    double sum = Arrays.stream(weights(particles)).sum();
    return particles.isEmpty()
        ? 0
        : 1
            / particles.stream()
                .mapToDouble(particle -> particle.weight() / sum)
                .map(share -> share * share)
                .sum();
  }
}
