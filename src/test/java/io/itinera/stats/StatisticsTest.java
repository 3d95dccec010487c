package io.itinera.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private final Random random = new Random(11);

  @Test
  void theWeightedIntervalScoreFollowsItsDefinition() {
    // A uniform forecast on (0, 100), whose central 1 - a interval is (50 a, 100 - 50 a).
    double observed = 93;
    double sum = Math.abs(observed - 50) / 2;
    for (double a : new double[] {0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}) {
      sum += a / 2 * (100 - 100 * a + 2 / a * Math.max(0, observed - (100 - 50 * a)));
    }
    assertThat(Scores.of(List.of(Scores.Forecast.ofSample(observed, new double[] {0, 100}))).wis())
        .isCloseTo(sum / 11.5, within(1e-9));
  }

  @Test
  void errorsAndCoverageAreAsWorkedByHand() {
    Scores scores =
        Scores.of(
            DoubleStream.of(0, 40, 80)
                .mapToObj(observed -> Scores.Forecast.ofSample(observed, new double[] {0, 100}))
                .toList());
    assertThat(
            new double[] {scores.mape(), scores.wape(), scores.coverage50(), scores.coverage95()})
        .containsExactly(new double[] {31.25, 75, 1 / 3.0, 2 / 3.0}, within(1e-9));
  }

  @Test
  void weightsTurnAUniformSampleIntoATriangularOne() {
    double[] values = IntStream.range(0, 1000).mapToDouble(i -> (i + 0.5) / 1000).toArray();
    WeightedSample sample =
        new WeightedSample(values, Arrays.stream(values).map(x -> x / 500).toArray());
    assertThat(new double[] {sample.mean(), sample.sd(), sample.quantile(0.25)})
        .containsExactly(new double[] {2 / 3.0, Math.sqrt(1 / 18.0), 0.5}, within(1e-5));
  }

  private double[] autoregressive(double correlation, double shift, double scale) {
    return DoubleStream.iterate(
            random.nextGaussian(),
            x -> correlation * x + Math.sqrt(1 - correlation * correlation) * random.nextGaussian())
        .limit(20_000)
        .map(x -> shift + scale * x)
        .toArray();
  }

  @Test
  void effectiveSizeIsThatOfAnAutoregression() {
    ChainDiagnostics diagnostics =
        ChainDiagnostics.of(
            Stream.generate(() -> autoregressive(0.8, 0, 1)).limit(4).toArray(double[][]::new));
    // The estimate's relative error is about the root of 4 lags / draws: 3.5% at 25 lags.
    assertThat(diagnostics.effectiveSize()).isCloseTo(80_000 * 0.2 / 1.8, withinPercentage(14));
    assertThat(diagnostics.rhat()).isLessThan(1.01);
  }

  @Test
  void rhatSeesAChainWithAnotherCentreOrSpread() {
    assertThat(
            ChainDiagnostics.of(new double[][] {autoregressive(0, 0, 1), autoregressive(0, 1, 1)})
                .rhat())
        .isGreaterThan(1.1);
    assertThat(
            ChainDiagnostics.of(new double[][] {autoregressive(0, 0, 1), autoregressive(0, 0, 3)})
                .rhat())
        .isGreaterThan(1.1);
  }

  @Test
  void smoothingFindsAParetoTailAndLeavesTheRest() {
    double[] raw =
        IntStream.range(0, 4000).mapToDouble(i -> Math.pow((i + 0.5) / 4000, -0.3)).toArray();
    ParetoSmoothing smoothing = ParetoSmoothing.of(raw);
    // These are exact quantiles, so the prior's pull of 0.01 is all the error to expect.
    assertThat(smoothing.shape()).isCloseTo(0.3, within(0.02));
    assertThat(smoothing.weights()[10]).isCloseTo(raw[10], withinPercentage(3));
    assertThat(Arrays.copyOfRange(smoothing.weights(), 189, 4000))
        .isEqualTo(Arrays.copyOfRange(raw, 189, 4000));
    raw[0] *= 100;
    assertThat(ParetoSmoothing.of(raw).weights()[0]).isLessThan(raw[0] / 20);
  }
}
