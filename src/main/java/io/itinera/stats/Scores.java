package io.itinera.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How good some forecasts were.
 *
 * @param mape the median's mean absolute error in percent, over observations above 0
 * @param wape the median's absolute errors over the observations, both summed, in percent
 * @param wapeOfMean the same for the mean
 * @param wis the mean weighted interval score (Bracher et al. 2021), in counts; lower is better
 * @param coverage50 the share of observations inside the central 50% interval
 */
public record Scores(
    int count,
    double mape,
    double wape,
    double wapeOfMean,
    double wis,
    double coverage50,
    double coverage95) {
  private static final int MEDIAN = 11;

  /** The 23 quantile levels that forecast hubs ask for. */
  public static DoubleStream levels() {
    return DoubleStream.concat(
        DoubleStream.of(0.01, 0.025),
        DoubleStream.concat(
            IntStream.rangeClosed(1, 19).mapToDouble(i -> i / 20.0), DoubleStream.of(0.975, 0.99)));
  }

  /** An observation, and its forecast as a mean and the quantiles at {@link #levels}. */
  public record Forecast(double observed, double mean, double[] quantiles) {
    public static Forecast ofSample(double observed, double[] sorted) {
      return new Forecast(
          observed,
          Arrays.stream(sorted).average().orElseThrow(),
          levels().map(level -> Summary.quantile(sorted, level)).toArray());
    }

    double error() {
      return Math.abs(quantiles[MEDIAN] - observed);
    }

    /** Twice the mean pinball loss, which equals the weighted sum of interval scores. */
    public double wis() {
      double[] levels = levels().toArray();
      return 2
          * IntStream.range(0, levels.length)
              .mapToDouble(
                  i -> ((observed <= quantiles[i] ? 1 : 0) - levels[i]) * (quantiles[i] - observed))
              .average()
              .orElseThrow();
    }

    public boolean inside50() {
      return within(5);
    }

    public boolean inside95() {
      return within(10);
    }

    private boolean within(int stepsFromMedian) {
      return observed >= quantiles[MEDIAN - stepsFromMedian]
          && observed <= quantiles[MEDIAN + stepsFromMedian];
    }
  }

  public static Scores of(List<Forecast> forecasts) {
    double total = forecasts.stream().mapToDouble(Forecast::observed).sum();
    double count = forecasts.size();
    return new Scores(
        forecasts.size(),
        100
            * forecasts.stream()
                .filter(one -> one.observed() > 0)
                .mapToDouble(one -> one.error() / one.observed())
                .average()
                .orElse(Double.NaN),
        100 * forecasts.stream().mapToDouble(Forecast::error).sum() / total,
        100
            * forecasts.stream().mapToDouble(one -> Math.abs(one.mean() - one.observed())).sum()
            / total,
        forecasts.stream().mapToDouble(Forecast::wis).sum() / count,
        forecasts.stream().filter(Forecast::inside50).count() / count,
        forecasts.stream().filter(Forecast::inside95).count() / count);
  }
}
