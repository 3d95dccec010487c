package io.itinera.calibrate;

import io.itinera.engine.Trajectory;
import io.itinera.model.Model;
import io.itinera.stats.regression.CountLikelihood;
import java.util.stream.IntStream;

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

  /** The log-likelihood of a run. */
  public double of(Target target, Model model, Trajectory trajectory) {
    double[] means = new double[target.size()];
    target.fill(trajectory, 0, means);
    double[] dispersions =
        IntStream.range(0, model.measures().size())
            .mapToDouble(measure -> this == NEGATIVE_BINOMIAL ? dispersion(model, measure) : 0)
            .toArray();
    double sum = 0;
    for (int i = 0; i < means.length; i++) {
      double count = target.observed(i);
      Series series = target.series(i);
      double dispersion = dispersions[series.measure()];
      sum +=
          this == RELATIVE_SQUARES
              ? -Math.pow(means[i] / count - 1, 2)
              : CountLikelihood.logProbability(
                  count,
                  Math.max(LEAST_MEAN, means[i]),
                  dispersion == 0
                      ? 0
                      : dispersion * concentration(series, target.from(i), model, trajectory));
    }
    return sum;
  }

  /** Reports scatter by day and region, so a sum has this share of their dispersion. */
  private static double concentration(Series series, int from, Model model, Trajectory trajectory) {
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
    return squares > 0 ? squares / (sum * sum) : 1;
  }

  /** The dispersion of a measure's daily noise; 0 if it has none. */
  static double dispersion(Model model, int measure) {
    return model.reporting().stream()
        .filter(layer -> layer.target() == measure)
        .mapToDouble(layer -> layer.dispersion().orElse(0))
        .sum();
  }
}
