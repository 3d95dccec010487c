package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.model.Scenario;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TheoryTest {
  private static Scenario sir(int people, int initial, double beta, int days) {
    return Fixtures.scenario(
        "days: %d\nregions: [{id: a, population: %d}]\ndisease: sir\nparameters: {beta: %s, gamma: 1}\ninitial: [{state: I, count: %d}]"
            .formatted(days, people, beta, initial));
  }

  private static double[] finalSizes(Scenario scenario, Engine engine, int replicates) {
    return Fixtures.run(scenario, engine, replicates)
        .each(run -> run.total(0, scenario.measures().infections()));
  }

  @ParameterizedTest
  @CsvSource({"FAST,100000", "PLAIN,5000"})
  void finalSizeHasTheDistributionOfTheJumpChain(Engine engine, int replicates) {
    int n = 20;
    double[][] reached = new double[n][n + 2];
    reached[n - 1][1] = 1;
    double[] chances = new double[n];
    for (int s = n - 1; s >= 0; s--) {
      double infection = 2.0 * s / n / (2.0 * s / n + 1);
      for (int i = n; i > 0; i--) {
        reached[s][i - 1] += reached[s][i] * (1 - infection);
        if (s > 0) {
          reached[s - 1][i + 1] += reached[s][i] * infection;
        }
      }
      chances[n - 1 - s] = reached[s][0];
    }
    Chance.assertFrequencies(
        "final size", finalSizes(sir(n, 1, 2, 25), engine, replicates), chances);
  }

  @Test
  void aLargeOutbreakSolvesTheFinalSizeEquation() {
    double susceptible = 0.5;
    for (int i = 0; i < 200; i++) {
      susceptible = 0.999 * Math.exp(-1.8 * (1 - susceptible));
    }
    Scenario scenario = sir(100_000, 100, 1.8, 80);
    double expected = 100_000 * (0.999 - susceptible);
    Chance.assertMean("fast", finalSizes(scenario, Engine.FAST, 60), expected);
    assertThat(finalSizes(scenario, Engine.MEAN_FIELD, 1)[0]).isCloseTo(expected, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"FAST,20000,1,3000", "FAST,20000,2,3000", "PLAIN,600,1,500"})
  @Thorough
  void extinctionHasTheBranchingProbability(
      Engine engine, int people, int initial, int replicates) {
    long minor =
        Arrays.stream(finalSizes(sir(people, initial, 2.5, 7), engine, replicates))
            .filter(size -> size < 15)
            .count();
    Chance.assertShare("extinct", minor, replicates, Math.pow(1 / 2.5, initial));
  }

  @Test
  @Thorough
  void aFixedInfectiousPeriodMakesExtinctionRarer() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 8
            regions: [{id: a, population: 20000}]
            disease:
              states: [S, I, R]
              infection: {from: S, to: I, by: {I: 2}}
              transitions: [{from: I, to: R, duration: {distribution: fixed, mean: 1}}]
            initial: [{state: I, count: 1}]
            """);
    // With Poisson offspring, q = exp(2 (q - 1)).
    long extinct =
        Arrays.stream(Fixtures.run(scenario, Engine.FAST, 3000).each(run -> run.get(7, 0, 1)))
            .filter(infectious -> infectious == 0)
            .count();
    Chance.assertShare("extinct", extinct, 3000, 0.203188);
  }

  static Stream<Arguments> stays() {
    double logSd = Math.sqrt(Math.log(1 + 4.0 / 9));
    return Stream.of(Engine.FAST, Engine.PLAIN)
        .flatMap(
            engine ->
                Stream.of(
                    Arguments.of(
                        engine,
                        "exponential, mean: 3",
                        new GammaDistribution(1, 3).cumulativeProbability(2)),
                    Arguments.of(
                        engine,
                        "gamma, mean: 3, sd: 2",
                        new GammaDistribution(2.25, 4.0 / 3).cumulativeProbability(2)),
                    Arguments.of(
                        engine,
                        "lognormal, mean: 3, sd: 2",
                        new LogNormalDistribution(Math.log(3) - logSd * logSd / 2, logSd)
                            .cumulativeProbability(2)),
                    Arguments.of(engine, "fixed, mean: 1.99", 1.0),
                    Arguments.of(engine, "fixed, mean: 2", 0.0)));
  }

  @ParameterizedTest
  @MethodSource("stays")
  void staysHaveTheirDistribution(Engine engine, String duration, double goneAfterTwoDays) {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 3
            regions: [{id: a, population: 50000}]
            disease:
              states: [S, I, R]
              infection: {from: S, to: I, by: {I: 0}}
              transitions: [{from: I, to: R, duration: {distribution: %s}}]
            initial: [{state: I, count: 50000}]
            """
                .formatted(duration));
    Chance.assertShare(
        duration, (long) engine.run(scenario.model(), 7).get(1, 0, 2), 50_000, goneAfterTwoDays);
  }

  @Test
  void splinesPassThroughTheirKnotsAndStayFlatOutside() {
    String yaml =
        """
        days: 9
        regions: [{id: a, population: 10}]
        disease: sir
        splines: {beta: {knots: [2021-01-05, 2021-01-07, 2021-01-09], values: [0, 1, 0]}}
        parameters: {gamma: 1}
        """;
    Function<Scenario, double[]> beta =
        scenario ->
            IntStream.range(0, 7)
                .mapToDouble(day -> scenario.model().state(1).transmission().at(day, 0))
                .toArray();
    assertThat(beta.apply(Fixtures.scenario(yaml))).containsExactly(0, 0, 0.5, 1, 0.5, 0, 0);
    // The natural spline through these points is 1.5 x - 0.5 x^3 on its first half.
    assertThat(beta.apply(Fixtures.scenario(yaml, "splines.beta.interpolation=cubic")))
        .containsExactly(new double[] {0, 0, 0.6875, 1, 0.6875, 0, 0}, within(1e-12));
  }
}
