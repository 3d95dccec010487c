package io.itinera.stats;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** Rank-normalised split R-hat and bulk effective sample size (Vehtari et al. 2021). */
public record ChainDiagnostics(double rhat, double effectiveSize) {
  /** Of so many chains, one after another. */
  public static ChainDiagnostics of(double[] draws, int chains) {
    return of(cut(draws, draws.length / chains));
  }

  /** Of chains with one length, of at least four draws. */
  public static ChainDiagnostics of(double[][] chains) {
    int half = chains[0].length / 2;
    double[] split =
        Arrays.stream(chains)
            .flatMapToDouble(
                chain ->
                    DoubleStream.concat(
                        Arrays.stream(chain, 0, half),
                        Arrays.stream(chain, chain.length - half, chain.length)))
            .toArray();
    double median = Summary.of(split).q50();
    double[][] bulk = normalised(split, half);
    // Folding shows chains that differ in spread and not in centre.
    double[][] tails =
        normalised(Arrays.stream(split).map(value -> Math.abs(value - median)).toArray(), half);
    return new ChainDiagnostics(Math.max(rhat(bulk), rhat(tails)), effectiveSize(bulk));
  }

  private static double[][] normalised(double[] values, int length) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double[] scores =
        Arrays.stream(new NaturalRanking().rank(values))
            .map(
                rank ->
                    normal.inverseCumulativeProbability((rank - 0.375) / (values.length + 0.25)))
            .toArray();
    return cut(scores, length);
  }

  private static double[][] cut(double[] values, int length) {
    return IntStream.range(0, values.length / length)
        .mapToObj(c -> Arrays.copyOfRange(values, c * length, (c + 1) * length))
        .toArray(double[][]::new);
  }

  private static double within(double[][] chains) {
    return Arrays.stream(chains).mapToDouble(StatUtils::variance).average().orElseThrow();
  }

  private static double pooled(double[][] chains) {
    double n = chains[0].length;
    return (n - 1) / n * within(chains)
        + StatUtils.variance(Arrays.stream(chains).mapToDouble(StatUtils::mean).toArray());
  }

  private static double rhat(double[][] chains) {
    return Math.sqrt(pooled(chains) / within(chains));
  }

  /** Sums autocorrelations in pairs while they stay positive and falling (Geyer 1992). */
  private static double effectiveSize(double[][] chains) {
    double within = within(chains);
    double pooled = pooled(chains);
    double draws = (double) chains.length * chains[0].length;
    double time = -1;
    double previous = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < chains[0].length; lag += 2) {
      double pair =
          2
              - ((lag == 0 ? 0 : within - autocovariance(chains, lag))
                      + within
                      - autocovariance(chains, lag + 1))
                  / pooled;
      if (!(pair > 0)) {
        break;
      }
      previous = Math.min(previous, pair);
      time += 2 * previous;
    }
    return pooled > 0 ? draws / Math.max(time, 1 / StrictMath.log10(draws)) : 1;
  }

  private static double autocovariance(double[][] chains, int lag) {
    double sum = 0;
    for (double[] chain : chains) {
      double mean = StatUtils.mean(chain);
      for (int i = lag; i < chain.length; i++) {
        sum += (chain[i] - mean) * (chain[i - lag] - mean) / chain.length;
      }
    }
    return sum / chains.length;
  }
}
