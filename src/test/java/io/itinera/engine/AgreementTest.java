package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Route;
import io.itinera.stats.Ensemble;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AgreementTest {
  static Stream<Arguments> cases() {
    return Stream.of("visit", "trip", "relocate")
        .flatMap(
            movement -> Stream.of(Arguments.of(movement, false), Arguments.of(movement, true)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void fastAndPlainAgreeInDistribution(String movement, boolean intricate) {
    Scenario scenario = Towns.of(movement, intricate ? Towns.INTRICATE : Towns.SIMPLE, 1);
    Ensemble fast = Fixtures.run(scenario, Engine.FAST, 1500 * Chance.EFFORT);
    Ensemble plain = Fixtures.run(scenario, Engine.PLAIN, 350 * Chance.EFFORT);
    assertThat(plain.total(3, scenario.measures().infections(Route.TRAVEL)).mean())
        .isGreaterThan(10);
    statistics(scenario)
        .forEach(
            (name, statistic) ->
                Chance.assertSameDistribution(name, fast.each(statistic), plain.each(statistic)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void largePopulationsFollowTheMeanFieldRoutesIncluded(String movement, boolean intricate) {
    Scenario scenario = Towns.of(movement, intricate ? Towns.INTRICATE : Towns.SIMPLE, 100);
    Ensemble fast = Fixtures.run(scenario, Engine.FAST, 40);
    Trajectory expected = Fixtures.solve(scenario);
    statistics(scenario)
        .forEach(
            (name, statistic) ->
                Chance.assertMean(name, fast.each(statistic), statistic.applyAsDouble(expected)));
  }

  @Test
  void peopleLeaveTheFirstStateAlikeOnAllEngines() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 10
            regions: [{id: a, population: 200}]
            disease:
              states: [S, I, V]
              infection: {from: S, to: I, by: {I: 0}}
              transitions: [{from: S, to: V, rate: 0.02 * t, counts: doses}]
            """);
    int doses = scenario.measures().find("doses");
    double expected = 200 * (1 - Math.exp(-0.02 * 45));
    assertThat(Fixtures.solve(scenario).total(0, doses)).isCloseTo(expected, within(1e-5));
    for (Engine engine : List.of(Engine.FAST, Engine.PLAIN)) {
      Chance.assertMean(
          engine.label(),
          Fixtures.run(scenario, engine, 300).each(run -> run.total(0, doses)),
          expected);
    }
  }

  /** For each town and their sum: each flow by day 8 and in all, and each state at the end. */
  static Map<String, ToDoubleFunction<Trajectory>> statistics(Scenario scenario) {
    Map<String, ToDoubleFunction<Trajectory>> statistics = new LinkedHashMap<>();
    int days = scenario.timeline().days();
    IntStream.rangeClosed(0, 3)
        .forEach(
            region ->
                IntStream.range(0, scenario.measures().size())
                    .forEach(
                        measure -> {
                          String name =
                              scenario.measures().names().get(measure)
                                  + " in "
                                  + scenario.regions().id(region);
                          if (scenario.measures().isFlow(measure)) {
                            statistics.put("early " + name, run -> run.sum(0, 8, region, measure));
                            statistics.put(name, run -> run.total(region, measure));
                          } else {
                            statistics.put(name, run -> run.get(days - 1, region, measure));
                          }
                        }));
    return statistics;
  }
}
