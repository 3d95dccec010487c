package io.itinera.calibrate.core;

import io.itinera.calibrate.prior.Priors;
import io.itinera.engine.random.KeyedRandom;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A multivariate normal distribution, held by its Cholesky factor. */
public final class Gaussian implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] mean;
  private final double[][] factor;
  private final double logDeterminant;

  /** Adds a trace of each variance to the diagonal, so that a flat sample still has a density. */
  public Gaussian(double[] mean, RealMatrix covariance) {
    this.mean = mean;
    RealMatrix steadied = covariance.add(covariance.transpose()).scalarMultiply(0.5);
    for (int i = 0; i < mean.length; i++) {
      steadied.addToEntry(i, i, 1e-9 * steadied.getEntry(i, i) + 1e-18);
    }
    factor = new CholeskyDecomposition(steadied, 1e-12, 0).getL().getData();
    logDeterminant =
        IntStream.range(0, mean.length).mapToDouble(i -> StrictMath.log(factor[i][i])).sum();
  }

  private Gaussian(double[] mean, Gaussian shape) {
    this.mean = mean;
    factor = shape.factor;
    logDeterminant = shape.logDeterminant;
  }

  /** With the same covariance, which is not factorised again. */
  public Gaussian withMean(double[] newMean) {
    return new Gaussian(newMean, this);
  }

  public static double[] mean(List<Particle> particles) {
    double[] mean = new double[particles.get(0).scores().length];
    for (Particle particle : Particle.scaled(particles, 1)) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += particle.weight() * particle.scores()[i];
      }
    }
    return mean;
  }

  /** The weighted covariance, shrunk towards its diagonal as far as the sample is small. */
  public static RealMatrix covariance(List<Particle> particles) {
    double[] mean = mean(particles);
    double[][] sums = new double[mean.length][mean.length];
    double size = Particle.effectiveSize(particles);
    double shrinkage = Math.min(1, Math.pow(mean.length / size, 2));
    for (Particle particle : Particle.scaled(particles, 1)) {
      double[] x = particle.scores();
      for (int i = 0; i < mean.length; i++) {
        for (int j = 0; j < mean.length; j++) {
          sums[i][j] +=
              particle.weight()
                  * (x[i] - mean[i])
                  * (x[j] - mean[j])
                  * (i == j ? 1 : 1 - shrinkage);
        }
      }
    }
    return MatrixUtils.createRealMatrix(sums);
  }

  public double[] draw(KeyedRandom draws) {
    double[] x = mean.clone();
    for (int j = 0; j < x.length; j++) {
      double normal = draws.normal();
      for (int i = j; i < x.length; i++) {
        x[i] += factor[i][j] * normal;
      }
    }
    return x;
  }

  /** The coordinates of a point in which this distribution is standard. */
  public double[] whiten(double[] x) {
    double[] white = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double rest = x[i] - mean[i];
      for (int j = 0; j < i; j++) {
        rest -= factor[i][j] * white[j];
      }
      white[i] = rest / factor[i][i];
    }
    return white;
  }

  /** Up to the same constant as {@link Priors#logDensity}. */
  public double logDensity(double[] x) {
    return Priors.logDensity(whiten(x)) - logDeterminant;
  }
}
