package io.itinera.calibrate.abc;

import io.itinera.calibrate.core.Gaussian;
import io.itinera.calibrate.core.Particle;
import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.random.KeyedRandom;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** A mixture of normal distributions from which ABC draws its candidates. */
final class Proposal implements Serializable {
  private static final long serialVersionUID = 1;

  /** The share of the prior, and of each of two wide components. They bound the weights. */
  private static final double WIDE_SHARE = 0.1;

  private final List<Gaussian> components;
  private final double[] shares;

  private Proposal(List<Gaussian> components, double[] shares) {
    this.components = components;
    this.shares = shares;
  }

  static Proposal prior(int dimension) {
    return new Proposal(List.of(standard(dimension)), new double[] {1});
  }

  private static Gaussian standard(int dimension) {
    return new Gaussian(new double[dimension], MatrixUtils.createRealIdentityMatrix(dimension));
  }

  /** A kernel on each particle, shaped by its nearest neighbours, which follows a curved ridge. */
  static Proposal around(List<Particle> sample) {
    List<Particle> particles = Particle.scaled(sample, 1);
    double[] mean = Gaussian.mean(particles);
    RealMatrix covariance = Gaussian.covariance(particles);
    // Width costs acceptances in every dimension, so with more of them each gets less.
    double width = 1 / Math.sqrt(mean.length);
    Gaussian wide = new Gaussian(mean, covariance.scalarMultiply(1 + 3 * width));
    double[][] white =
        particles.stream().map(particle -> wide.whiten(particle.scores())).toArray(double[][]::new);
    int neighbours = Math.max(Math.min(particles.size() / 3, 200), 20 + 8 * white[0].length);
    List<Gaussian> components = new ArrayList<>();
    for (int k = 0; k < white.length; k++) {
      double[] centre = white[k];
      double[] distances =
          Arrays.stream(white).mapToDouble(other -> MathArrays.distance(centre, other)).toArray();
      double[] sorted = distances.clone();
      Arrays.sort(sorted);
      double radius = sorted[Math.min(neighbours, sorted.length) - 1];
      List<Particle> near =
          IntStream.range(0, white.length)
              .filter(i -> distances[i] <= radius)
              .mapToObj(i -> particles.get(i).withWeight(1))
              .toList();
      components.add(
          new Gaussian(
              particles.get(k).scores(), Gaussian.covariance(near).scalarMultiply(1.5 * width)));
    }
    components.add(wide);
    components.add(standard(mean.length));
    components.add(new Gaussian(mean, covariance.scalarMultiply(1 + 12 * width)));
    Proposal likePosterior = new Proposal(components, withWideShares(particles));
    // Most is learnt from a simulation under prior times the root of the likelihood (Alsing,
    // Wandelt and Feeney 2018). The first mixture over the prior estimates that likelihood.
    double[] logs =
        particles.stream()
            .mapToDouble(particle -> likePosterior.logWeight(particle.scores()) / 2)
            .toArray();
    double most = Arrays.stream(logs).max().orElseThrow();
    return new Proposal(
        components,
        withWideShares(
            IntStream.range(0, logs.length)
                .mapToObj(
                    k ->
                        particles
                            .get(k)
                            .withWeight(particles.get(k).weight() * StrictMath.exp(logs[k] - most)))
                .toList()));
  }

  private static double[] withWideShares(List<Particle> particles) {
    return DoubleStream.concat(
            Arrays.stream(Particle.weights(Particle.scaled(particles, 1 - 3 * WIDE_SHARE))),
            DoubleStream.of(WIDE_SHARE, WIDE_SHARE, WIDE_SHARE))
        .toArray();
  }

  double[] draw(KeyedRandom draws) {
    double left = draws.nextDouble();
    int k = 0;
    while (k < shares.length - 1 && left >= shares[k]) {
      left -= shares[k++];
    }
    return components.get(k).draw(draws);
  }

  /** The log of the importance weight: prior density over proposal density. */
  double logWeight(double[] scores) {
    double[] logs =
        components.stream().mapToDouble(component -> component.logDensity(scores)).toArray();
    double most = Arrays.stream(logs).max().orElseThrow();
    double sum = 0;
    for (int k = 0; k < logs.length; k++) {
      sum += shares[k] * StrictMath.exp(logs[k] - most);
    }
    return Priors.logDensity(scores) - most - StrictMath.log(sum);
  }
}
