package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.engine.core.History;
import io.itinera.engine.random.Keys;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import io.itinera.stats.reproduction.NextGeneration;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Ages, superspreading and the per-person interventions, against closed forms. */
class PeopleTest {
  /** First cases who are infectious for five days, among people whom infection only marks. */
  private static Scenario firstGeneration(int people, int cases, String... assignments) {
    return Fixtures.scenario(
        """
        days: 6
        regions: [{id: a, population: %d}]
        disease:
          states: [S, I, marked, R]
          infection: {from: S, to: marked, by: {I: 0.4}}
          transitions: [{from: I, to: R, duration: {distribution: fixed, mean: 5}}]
        initial: [{state: I, count: %d}]
        """
            .formatted(people, cases),
        assignments);
  }

  /**
   * Each first case's infections. At most about 1% of contacts meet somebody who is not
   * susceptible.
   */
  private static double[] offspring(Engine engine, String... assignments) {
    int cases = engine == Engine.FAST ? 3000 : 100;
    Model model =
        firstGeneration(engine == Engine.FAST ? 10_000_000 : 25_000, cases, assignments).model();
    return Fixtures.CORES
        .map(
            (engine == Engine.FAST ? 30_000 : 2000) / cases,
            replicate -> {
              double[] counts = new double[cases];
              engine.run(
                  model,
                  Keys.replicate(3, replicate),
                  event -> counts[event.infector()]++,
                  soFar -> true);
              return counts;
            })
        .stream()
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"FAST", "PLAIN"})
  void offspringAreNegativeBinomialWithTheStatedShape(Engine engine) {
    double[] counts = offspring(engine, "disease.infection.infectiousness.shape=0.3");
    double[] chances = DoubleStream.iterate(0, k -> k + 1).limit(400).toArray();
    chances[0] = Math.pow(0.3 / 2.3, 0.3);
    for (int k = 1; k < chances.length; k++) {
      chances[k] = chances[k - 1] * (k - 1 + 0.3) / k * 2 / 2.3;
    }
    Chance.assertFrequencies("offspring", counts, chances);
    Chance.assertVariance("offspring", counts, 2 + 4 / 0.3);
  }

  @ParameterizedTest
  @EnumSource(names = {"FAST", "PLAIN"})
  void stayingHomeAndTestingCutOffspringAsWorkedOut(Engine engine) {
    Chance.assertMean(
        "stay home",
        offspring(
            engine, "interventions=[{stayHome: {states: [I], compliance: 0.6, contacts: 0.25}}]"),
        2 * (0.4 + 0.6 * 0.25));
    // A case is free on day d if it has escaped d + 1 morning tests.
    double freeDays = IntStream.rangeClosed(1, 5).mapToDouble(tests -> Math.pow(0.7, tests)).sum();
    Chance.assertMean(
        "testing",
        offspring(engine, "interventions=[{testing: {states: [I], probability: 0.3}}]"),
        0.4 * freeDays);
  }

  @Test
  void tracingReachesItsShareOfRecentInfecteesAfterItsDelay() {
    Scenario scenario =
        firstGeneration(
            10_000_000,
            10_000,
            "disease.infection.by.marked=0",
            "interventions=[{from: 2021-01-07, testing: {states: [I], probability: 1, tracing:"
                + " {probability: 0.6, delay: 2, lookback: 2}}}]");
    Trajectory run = Engine.FAST.run(scenario.model(), 1);
    int quarantines = scenario.measures().find("quarantines");
    assertThat(run.get(3, 0, scenario.measures().find("isolations"))).isEqualTo(10_000);
    assertThat(run.total(0, quarantines)).isEqualTo(run.get(5, 0, quarantines));
    Chance.assertShare(
        "traced",
        (long) run.get(5, 0, quarantines),
        (long) run.sum(1, 3, 0, scenario.measures().infections()),
        0.6);
  }

  @Test
  void quarantineStopsThoseWhoAreTraced() {
    String testing =
        "interventions=[{from: 2021-01-07, testing: {states: [I], probability: 1, tracing:"
            + " {probability: %d}}}]";
    IntToDoubleFunction later =
        traced ->
            Engine.FAST
                .run(
                    firstGeneration(
                            100_000,
                            100,
                            "disease.infection.by.marked=0.3 * (t >= 3)",
                            testing.formatted(traced))
                        .model(),
                    1)
                .sum(3, 6, 0, 4);
    assertThat(later.applyAsDouble(0)).isGreaterThan(50);
    assertThat(later.applyAsDouble(1)).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"FAST", "PLAIN"})
  void dosesKeepToTheCapacityAndTheOrder(Engine engine) {
    Scenario scenario =
        firstGeneration(
            10_000,
            0,
            "ages={groups: {young: 0.7, old: 0.3}, contacts: [[1, 1], [1, 1]]}",
            "interventions=[{vaccination: {dosesPerDay: 1000, to: R, priority: [old], uptake: 0.5,"
                + " efficacy: 0.8, delay: 1}}]");
    Trajectory run = engine.run(scenario.model(), 1);
    int doses = scenario.measures().find("vaccinations");
    assertThat(IntStream.range(0, 6).mapToDouble(day -> run.ofAge(day, 1, doses)).toArray())
        .containsExactly(1000, 500, 0, 0, 0, 0);
    assertThat(IntStream.range(0, 6).mapToDouble(day -> run.ofAge(day, 0, doses)).toArray())
        .containsExactly(0, 500, 1000, 1000, 1000, 0);
    assertThat(run.get(0, 0, 3)).isZero();
    Chance.assertShare("protected", (long) run.get(5, 0, 3), 5000, 0.8);
  }

  @Test
  void ageGroupsSolveTheirFinalSizeEquations() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 150
            regions: [{id: a, population: 100000}]
            ages: {groups: {young: 0.3, old: 0.7}, contacts: [[8, 3], [2, 3]]}
            disease: {preset: sir, susceptibility: prone}
            parameters: {beta: 1.2, gamma: {young: 0.5, old: 0.3}, prone: {young: 0.6, old: 1}}
            initial: [{age: young, state: I, count: 300}]
            """);
    // The matrix has eigenvalues 9 and 2. ln(S0[a] / S[a]) = prone[a] sum of beta C[b][a] / 9 R[b]
    // / gamma[b] / N[a].
    double[] left = {0, 0};
    for (int i = 0; i < 500; i++) {
      double young = 1.2 / 9 * (30_000 - left[0]) / 0.5;
      double old = 1.2 / 9 * (70_000 - left[1]) / 0.3;
      left[0] = 29_700 * Math.exp(-0.6 * (8 * young + 2 * old) / 30_000);
      left[1] = 70_000 * Math.exp(-(3 * young + 3 * old) / 70_000);
    }
    Ensemble fast = Fixtures.run(scenario, Engine.FAST, 30);
    IntStream.range(0, 2)
        .forEach(
            age -> {
              assertThat(Fixtures.solve(scenario).ofAge(149, age, 0))
                  .isCloseTo(left[age], within(0.05));
              Chance.assertMean("age " + age, fast.each(run -> run.ofAge(149, age, 0)), left[age]);
            });
    RealMatrix next =
        MatrixUtils.createRealMatrix(
                new double[][] {{0.6 * 8 / 0.5, 0.6 * 2 / 0.3}, {3 / 0.5, 3 / 0.3}})
            .scalarMultiply(1.2 / 9);
    assertThat(new NextGeneration(scenario.model()).basicByDay(History.NONE)[0])
        .isCloseTo(
            Arrays.stream(new EigenDecomposition(next).getRealEigenvalues()).max().orElseThrow(),
            within(1e-7));
  }

  @Test
  void waningImmunitySettlesAtTheEndemicState() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 200
            regions: [{id: a, population: 20000}]
            disease:
              states: [S, I, R]
              infection: {from: S, to: I, by: {I: 1}}
              transitions: [{from: I, to: R, rate: 0.4}, {from: R, to: S, rate: 0.1}]
            initial: [{state: I, count: 200}]
            """);
    Chance.assertMean(
        "infectious",
        Fixtures.run(scenario, Engine.FAST, 20).each(run -> run.get(199, 0, 1)),
        20_000 * 0.6 * 0.1 / 0.5);
  }
}
