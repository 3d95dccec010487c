package io.itinera.stats.endemic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.people.Region;
import io.itinera.model.people.Regions;
import io.itinera.numerics.Cholesky;
import io.itinera.numerics.CountLikelihood;
import io.itinera.stats.regression.Panel;
import io.itinera.stats.regression.Periods;
import io.itinera.stats.regression.Weights;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivativesTest {
  private static final int REGIONS = 5;
  private static final int PERIODS = 12;

  private static double[][] table(KeyedRandom draws, ToDoubleFunction<KeyedRandom> value) {
    return Stream.generate(
            () -> DoubleStream.generate(() -> value.applyAsDouble(draws)).limit(REGIONS).toArray())
        .limit(PERIODS)
        .toArray(double[][]::new);
  }

  /**
   * Every kind of parameter at once: the Newton step must solve the finite-difference equations.
   */
  @Property(seed = "5", tries = 25)
  void agreeWithFiniteDifferences(
      @ForAll long seed, @ForAll boolean normalised, @ForAll boolean poissonLags) {
    KeyedRandom draws = new KeyedRandom().seek(seed, Purpose.PROPOSAL, 0);
    double[][] counts = table(draws, random -> random.poisson(6));
    counts[5][2] = Double.NaN;
    Panel panel =
        new Panel(
            new Regions(
                IntStream.range(0, REGIONS)
                    .mapToObj(i -> new Region("r" + i, "", 100, 0, 0))
                    .toList()),
            new Periods(LocalDate.EPOCH, 1, 3, PERIODS, PERIODS),
            counts);
    List<Weights> links =
        Stream.generate(
                () ->
                    Weights.of(
                        REGIONS,
                        (row, from) ->
                            IntStream.range(0, REGIONS)
                                .filter(to -> to != from)
                                .forEach(to -> row.add(to, draws.nextDouble()))))
            .limit(PERIODS)
            .toList();
    Predictor predictor =
        new Predictor(
            new EndemicEpidemic(
                Arrays.stream(Component.Kind.values())
                    .map(
                        kind ->
                            new Component(
                                kind,
                                Map.of("x", table(draws, KeyedRandom::normal)),
                                table(draws, KeyedRandom::nextDouble)[0],
                                false))
                    .toList(),
                new Lags(poissonLags ? Lags.Shape.POISSON : Lags.Shape.GEOMETRIC, 3, new double[0]),
                new Coupling(links, "power", 1, true, normalised),
                true),
            panel);
    CountLikelihood likelihood = new CountLikelihood(panel.fitted().toArray());
    double[] theta =
        DoubleStream.generate(() -> 0.4 * draws.normal()).limit(predictor.layout.size()).toArray();
    Derivatives here = new Derivatives(predictor, likelihood, theta, true);

    for (int a = 0; a < theta.length; a++) {
      double[] nudge = MathArrays.scale(1e-5, Cholesky.unit(theta.length, a));
      Derivatives up =
          new Derivatives(predictor, likelihood, MathArrays.ebeAdd(theta, nudge), true);
      Derivatives down =
          new Derivatives(predictor, likelihood, MathArrays.ebeSubtract(theta, nudge), true);
      assertThat(gradient(here, a))
          .isCloseTo((up.logLikelihood - down.logLikelihood) / 2e-5, within(1e-5));
      for (int b = 0; b <= a; b++) {
        int row = a;
        int column = b;
        assertThat(Arrays.stream(here.informations).mapToDouble(one -> one[row][column]).sum())
            .isCloseTo((gradient(down, b) - gradient(up, b)) / 2e-5, within(1e-5));
      }
    }
  }

  private static double gradient(Derivatives derivatives, int index) {
    return Arrays.stream(derivatives.gradients).mapToDouble(one -> one[index]).sum();
  }

  @ParameterizedTest
  @CsvSource({"3,0.5", "40,0.25", "0.2,1", "900,0.01"})
  void countsFollowTheLibrarysNegativeBinomial(double mean, double dispersion) {
    var pascal =
        new org.apache.commons.math3.distribution.PascalDistribution(
            null, (int) (1 / dispersion), 1 / (1 + dispersion * mean));
    int count = (int) mean + 2;
    assertThat(CountLikelihood.logProbability(count, mean, dispersion))
        .isCloseTo(pascal.logProbability(count), within(1e-9));
    assertThat(
            CountLikelihood.kernel(count, mean, dispersion)
                + new CountLikelihood(new double[] {count}).rest(dispersion)[0])
        .isCloseTo(pascal.logProbability(count), within(1e-9));
    assertThat(CountLikelihood.quantiles(mean, dispersion, 0.025, 0.975))
        .containsExactly(
            pascal.inverseCumulativeProbability(0.025), pascal.inverseCumulativeProbability(0.975));
  }
}
