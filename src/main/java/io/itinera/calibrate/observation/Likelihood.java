package io.itinera.calibrate.observation;

import io.itinera.engine.ObservationNoise;
import io.itinera.engine.Trajectory;
import io.itinera.model.Model;

/** How observations scatter round the mean-field solution. */
public enum Likelihood {
  POISSON("poisson"),
  /** With the dispersion of each measure's reporting layer. */
  NEGATIVE_BINOMIAL("negative-binomial"),
  /** Minus the sum of (simulated / observed - 1)^2: Rapti et al. (2023), eq. 20. Not a density. */
  RELATIVE_SQUARES("relative-squares");

  private final String label;

  Likelihood(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** The log-likelihood of a run. */
  public double of(Target target, Model model, Trajectory trajectory) {
    double[] means = new double[target.size()];
    target.fill(trajectory, 0, means);

    double sum = 0;
    for (int i = 0; i < means.length; i++) {
      double count = target.observed(i);
      Series series = target.series(i);
      int from = target.from(i);
      if (this == RELATIVE_SQUARES) {
        sum -= Math.pow(means[i] / count - 1, 2);
      } else if (series.isShare()) {
        sum += series.logPositives(from, count, means[i] / series.exposure(from));
      } else {
        sum += series.noise(this, model, trajectory, from).logProbability(count, means[i]);
      }
    }
    return sum;
  }

  /** The noise that this likelihood gives a measure on one day in one region. */
  public ObservationNoise noise(Model model, int measure, int region) {
    return this == NEGATIVE_BINOMIAL
        ? ObservationNoise.of(model, measure, region)
        : ObservationNoise.POISSON;
  }
}
