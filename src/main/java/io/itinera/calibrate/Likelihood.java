package io.itinera.calibrate;

import io.itinera.engine.Trajectory;
import io.itinera.model.Model;
import org.apache.commons.math3.special.Gamma;

/** How observations scatter round the mean-field solution. */
public enum Likelihood {
  POISSON("poisson"),
  /** With the dispersion of each measure's reporting layer. */
  NEGATIVE_BINOMIAL("negative-binomial"),
  /** Minus the sum of (simulated / observed - 1)^2: Rapti et al. (2023), eq. 20. Not a density. */
  RELATIVE_SQUARES("relative-squares");

  /** Keeps the logarithm finite where a count is observed and none is expected. */
  private static final double LEAST_MEAN = 1e-12;

  private final String label;

  Likelihood(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  double of(Target target, Model model, Trajectory trajectory) {
    double[] means = new double[target.size()];
    target.fill(trajectory, 0, means);
    double sum = 0;
    for (int i = 0; i < means.length; i++) {
      double k = target.observed(i);
      double mean = Math.max(LEAST_MEAN, means[i]);
      sum +=
          this == RELATIVE_SQUARES
              ? -Math.pow(means[i] / k - 1, 2)
              : logChance(
                  k,
                  mean,
                  this == POISSON
                      ? 0
                      : dispersionOfSum(target.series(i), target.from(i), model, trajectory));
    }
    return sum;
  }

  private static double logChance(double k, double mean, double dispersion) {
    if (dispersion < 1e-9) {
      return k * StrictMath.log(mean) - mean - Gamma.logGamma(k + 1);
    }
    double size = 1 / dispersion;
    return Gamma.logGamma(k + size)
        - Gamma.logGamma(size)
        - Gamma.logGamma(k + 1)
        + k * StrictMath.log(mean / (mean + size))
        - size * StrictMath.log1p(mean / size);
  }

  /** Noise is drawn by day and region, so a sum has the dispersion that matches its variance. */
  private static double dispersionOfSum(
      Series series, int from, Model model, Trajectory trajectory) {
    int regions = model.regions().size();
    boolean all = series.region() == regions;
    double sum = 0;
    double squares = 0;
    for (int day = from; day < from + series.period(); day++) {
      for (int region = all ? 0 : series.region();
          region < (all ? regions : series.region() + 1);
          region++) {
        double mean = trajectory.get(day, region, series.measure());
        sum += mean;
        squares += mean * mean;
      }
    }
    return dispersion(model, series.measure()) * (squares > 0 ? squares / (sum * sum) : 1);
  }

  /** The dispersion of a measure's daily noise; 0 if it has none. */
  static double dispersion(Model model, int measure) {
    return model.reporting().stream()
        .filter(layer -> layer.target() == measure)
        .mapToDouble(layer -> layer.dispersion().orElse(0))
        .sum();
  }
}
