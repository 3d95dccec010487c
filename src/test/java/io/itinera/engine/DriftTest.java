package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.itinera.BadInputException;
import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.engine.random.Keys;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates that are known only as a run goes. */
class DriftTest {
  /** Imports into large towns show each drift's factor as a rate. */
  private static final String TOWNS =
      """
      days: 21
      regions: [{id: a, population: 1e7}, {id: b, population: 1e7}, {id: c, population: 1e7}]
      disease: {states: [S, I], infection: {from: S, to: I, by: {I: 0}}}
      drift: {wander: {sd: 0.3, keep: 0.6, first: 0.5, toward: 2, shared: 0.4}}
      imports: [{region: a, rate: 10 * wander}, {region: b, rate: 10 * wander}, {region: c, rate: 10 * wander}]
      """;

  private static double[] x(Ensemble runs, int day, int region) {
    return runs.each(run -> Math.log(run.get(day, region, 2) / 10));
  }

  private static double[] products(double[] one, double[] other, double mean) {
    return IntStream.range(0, one.length)
        .mapToDouble(k -> (one[k] - mean) * (other[k] - mean))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "6"})
  void aDriftHasTheMomentsOfItsEquation(String tails) {
    Ensemble runs =
        Fixtures.run(
            Fixtures.scenario(TOWNS, "drift.wander.tails=" + tails), Engine.MEAN_FIELD, 4000);
    assertThat(x(runs, 6, 0)).containsExactly(x(runs, 0, 0), within(1e-3));
    Chance.assertMean("x0", x(runs, 0, 0), Math.log(2));
    Chance.assertVariance("x0", x(runs, 0, 0), 0.25);
    Chance.assertMean("x1", x(runs, 7, 1), Math.log(2));
    Chance.assertVariance("x1", x(runs, 7, 1), 0.36 * 0.25 + 0.09);
    Chance.assertMean(
        "with the period before", products(x(runs, 6, 2), x(runs, 7, 2), Math.log(2)), 0.6 * 0.25);
    Chance.assertMean(
        "between regions", products(x(runs, 0, 0), x(runs, 0, 1), Math.log(2)), 0.4 * 0.25);
  }

  @Test
  void tailsAreStudents() {
    Ensemble runs =
        Fixtures.run(
            Fixtures.scenario(TOWNS, "days=1", "drift.wander.tails=3"), Engine.MEAN_FIELD, 8000);
    // With 3 degrees of freedom, t has variance 3 and is within 1 with the chance 1/3 + sqrt(3) /
    // (2 pi).
    Chance.assertShare(
        "near 0",
        Arrays.stream(x(runs, 0, 0))
            .filter(x -> Math.abs(x - Math.log(2)) < 0.5 / Math.sqrt(3))
            .count(),
        8000,
        1.0 / 3 + Math.sqrt(3) / 2 / Math.PI);
  }

  @Test
  void regionsOfAGroupShareOne() {
    Ensemble runs =
        Fixtures.run(
            Fixtures.scenario(
                TOWNS,
                "drift.wander.by=[{from: a, to: north}, {from: b, to: south}, {from: c, to:"
                    + " north}]"),
            Engine.MEAN_FIELD,
            5);
    assertThat(x(runs, 20, 0)).isEqualTo(x(runs, 20, 2)).isNotEqualTo(x(runs, 20, 1));
  }

  @Test
  void lastIsTheDayBeforeOrTheMeanOfThoseThereAre() {
    Trajectory run =
        Fixtures.solve(
            Fixtures.scenario(
                TOWNS,
                "drift=null",
                "initial=[{region: a, state: I, count: 5}]",
                "imports=[{region: a, rate: last(I)}, {region: b, rate: '1 + last(infections,"
                    + " 2)'}]"));
    assertThat(IntStream.range(0, 4).mapToDouble(day -> run.get(day, 0, 2)).toArray())
        .containsExactly(new double[] {5, 10, 20, 40}, within(1e-3));
    assertThat(IntStream.range(0, 4).mapToDouble(day -> run.get(day, 1, 2)).toArray())
        .containsExactly(new double[] {1, 2, 2.5, 3.25}, within(1e-3));
  }

  @Test
  void aDriftMaySetTheFirstCases() {
    Ensemble runs =
        Fixtures.run(
            Fixtures.scenario(
                TOWNS,
                "days=1",
                "imports=null",
                "regions=[{id: a, population: 1e5}]",
                "initial=[{state: I, count: 100 * wander}]"),
            Engine.FAST,
            400);
    Chance.assertVariance(
        "log of the first cases", runs.each(run -> Math.log(run.get(0, 0, 1))), 0.25);
  }

  @Test
  void agentsSpendAHazardAcrossWindowsExactly() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 12
            regions: [{id: a, population: 200000}]
            disease: sir
            drift: {wander: {sd: 0.8, days: 2}}
            parameters: {beta: 0, gamma: 0.05 * wander * (1 + weekend)}
            initial: [{state: I, count: 200000}]
            """);
    Trajectory run = Engine.FAST.run(scenario.model(), 3);
    double hazard =
        IntStream.range(0, 12)
            .mapToDouble(day -> 0.05 * Math.exp(run.drift(day)[0]) * (day == 5 || day == 6 ? 2 : 1))
            .sum();
    Chance.assertShare("still ill", (long) run.get(11, 0, 1), 200_000, Math.exp(-hazard));
  }

  @ParameterizedTest
  @ValueSource(longs = {11, 12, 13, 14, 15, 16})
  @Thorough
  void fastAndPlainAgree(long seed) {
    RandomScenario random = new RandomScenario(Keys.child(0, seed)).drifting();
    Scenario scenario = random.with("days=15", "interventions=[{" + random.policy() + "}]");
    Ensemble fast = Fixtures.run(scenario, Engine.FAST, 500 * Chance.EFFORT);
    Ensemble plain = Fixtures.run(scenario, Engine.PLAIN, 80 * Chance.EFFORT);
    IntStream.range(0, 9)
        .forEach(
            measure ->
                Chance.assertSameDistribution(
                    scenario.measures().names().get(measure),
                    fast.each(run -> run.total(1, measure)),
                    plain.each(run -> run.total(1, measure))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          imports[0].rate=last(X)#unknown measure 'X'
          imports[0].rate=last(I, 0)#whole number of days
          drift.wander.by=county#is not a grouping
          drift.wander.by=[{from: a, to: x}]#region 'b' is in no group
          drift.wander.toward=-1#negative
          drift.wander.toward=wander#defined in terms of itself
          drift.wander.tails=2#at least 2.01
          initial=[{region: a, state: I, count: last(I)}]#defined in terms of itself
          reporting.infections.delay={distribution: fixed, mean: wander}#changes with the day
          interventions=[{parameters: {wander: {freeze: 2021-01-06}}}]#cannot be frozen
          """)
  void whatCannotDriftIsRefused(String assignment, String message) {
    assertThatThrownBy(() -> Fixtures.scenario(TOWNS, assignment))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
