package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.Thorough;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import io.itinera.stats.reproduction.NextGeneration;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralInfectionsTest {
  /**
   * Infection out of a state that rests (V, R), one that is timed (P) and one that is infectious
   * (I1), with a milder path for the vaccinated, and a state that passes on both infections.
   */
  private static final String DISEASE =
      """
      disease:
        states: [S, V, I1, M, P, R, E2, I2, D]
        infection:
          - {from: {S: 1, V: 0.5, R: 0.1}, to: {V: M, default: I1}, by: {I1: beta, M: 0.3, I2: 0.1}, counts: old}
          - {from: {S: 1, V: 0.8, I1: 0.3, P: 0.4, R: 0.4 + t / 60}, to: E2, by: {I2: 1.1}, counts: new, susceptibility: 0.9}
        transitions:
          - {from: V, to: S, rate: 0.03}
          - {from: V, to: P, rate: 0.02 * weekend}
          - {from: I1, to: P, rate: 0.3}
          - {from: M, to: R, rate: 0.4}
          - {from: P, to: R, duration: {distribution: gamma, mean: 5, shape: 3}}
          - {from: R, to: S, rate: 0.05}
          - {from: R, to: V, rate: 0.02}
          - {from: R, to: D, rate: 0.005}
          - {from: E2, to: I2, rate: 0.8}
          - {from: I2, to: R, rate: 0.35}
      parameters: {beta: {a: 0.9, default: 0.7}}
      initial: [{region: a, state: I1, count: 8 * SCALE}, {region: all, state: V, count: 90 * SCALE}]
      imports: [{region: all, rate: 0.8 * SCALE, from: 2021-01-08, state: E2}, {region: b, rate: 0.3 * SCALE}]
      """;

  @ParameterizedTest
  @ValueSource(strings = {"visit", "trip"})
  void fastAgreesWithPlain(String movement) {
    Consistency.assertFastAgreesWithPlain(Towns.of(movement, DISEASE, 1), 150);
  }

  /**
   * Not under visits: with no latent period, where somebody was infected says where they infect.
   */
  @Test
  void largePopulationsFollowTheMeanField() {
    Scenario large = Towns.of("trip", DISEASE, 100);
    Ensemble fast = Fixtures.run(large, Engine.FAST, 24);
    Trajectory expected = Fixtures.solve(large);
    AgreementTest.statistics(large)
        .forEach(
            (name, statistic) ->
                Chance.assertMean(name, fast.each(statistic), statistic.applyAsDouble(expected)));
  }

  @Test
  void infectionsOutOfTheFirstStateAloneWorkUnderRelocation() {
    String disease =
        """
        disease:
          states: [S, A, B, R]
          infection: [{from: S, to: A, by: {A: 0.7}, counts: one}, {from: {S: 0.8}, to: B, by: {A: 0.1, B: 0.9}, counts: two}]
          transitions: [{from: A, to: R, rate: 0.3}, {from: B, to: R, rate: 0.3}]
        initial: [{region: a, state: A, count: 6}]
        imports: [{region: c, rate: 0.3, state: B}]
        """;
    Consistency.assertFastAgreesWithPlain(Towns.of("relocate", disease, 1), 100);
    assertThatThrownBy(() -> Towns.of("relocate", DISEASE, 1))
        .hasMessageContaining("out of any state but the first with movement 'relocate'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.9", "0.9 * wander"})
  void copiesKeepEverybodysImmunity(String beta) {
    Scenario scenario =
        Towns.of(
            "visit",
            DISEASE.replace("a: 0.9", "a: " + beta)
                + (beta.equals("0.9") ? "" : "drift: {wander: {sd: 0.2, days: 2}}"),
            1);
    Consistency.assertCopiesGoOnAlike(scenario.model());
    Consistency.assertFreshLuckIsTheSameProcess(scenario, 300);
  }

  @Test
  void armsArePaired() {
    Consistency.assertPaired(
        Towns.of(
            "visit",
            DISEASE
                + """
                counterfactuals:
                  cut: [{from: 2021-01-14, contacts: {scale: 0.6}}]
                  arrival: [{from: 2021-01-14, imports: {rate: 3, state: E2}}]
                  doses: [{from: 2021-01-14, vaccination: {dosesPerDay: 20, to: V}}]
                """,
            1),
        10);
  }

  @Test
  void eachReinfectionHasItsOwnLuck() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 3000
            regions: [{id: a, population: 1}]
            disease:
              states: [S, I, R]
              infection: {from: [S, R], to: I, by: {I: 0}}
              transitions: [{from: I, to: R, rate: 0.5}]
            imports: [{rate: 0.5}]
            """);
    // A renewal process whose cycles have mean 4 and variance 8.
    double[] infections =
        Fixtures.run(scenario, Engine.FAST, 100)
            .each(run -> run.total(0, scenario.measures().infections()));
    Chance.assertMean("infections", infections, 3000 / 4.0 + 0.25);
    Chance.assertVariance("infections", infections, 3000 * 8 / 64.0);
  }

  @Test
  @Thorough
  void twoStrainsMatchTheReference() {
    Path folder = Shared.path("reference/two-strains");
    Scenario scenario = Fixtures.read(folder.resolve("scenario.yaml")).scenario();
    Trajectory solved = Fixtures.solve(scenario);
    Ensemble agents = Fixtures.run(scenario, Engine.FAST, 20);
    Fixtures.rows(folder.resolve("expected.csv")).stream()
        .collect(
            Collectors.groupingBy(
                row -> row.get("measure"),
                Collectors.mapping(row -> Fixtures.number(row, "value"), Collectors.toList())))
        .forEach(
            (name, expected) -> {
              int measure = scenario.measures().find(name);
              double peak = Collections.max(expected);
              for (int day = 0; day < expected.size(); day++) {
                assertThat(solved.get(day, 0, measure))
                    .as("%s on day %d", name, day)
                    .isCloseTo(expected.get(day), within(0.001 * peak));
                if (name.equals("old") || name.equals("new")) {
                  assertThat(agents.on(day, 0, measure).mean())
                      .as("agents' %s on day %d", name, day)
                      .isCloseTo(expected.get(day), within(0.03 * peak));
                }
              }
              if (scenario.measures().isFlow(measure)) {
                assertThat(agents.total(0, measure).mean())
                    .as(name)
                    .isCloseTo(
                        expected.stream().mapToDouble(value -> value).sum(), withinPercentage(1.5));
              }
            });
  }

  @Test
  void eachVariantHasItsOwnReproductionNumber() {
    Model model =
        Fixtures.scenario(
                """
                days: 2
                regions: [{id: a, population: 1000}]
                disease:
                  states: [S, V, I, M, J, R]
                  infection:
                    - {name: old, from: {S: 1, V: 0.5}, to: {V: M, default: I}, by: {I: 0.5, M: 0.2}}
                    - {name: new, from: {S: 1, V: 1, R: 0.5}, to: J, by: {J: 0.8}}
                  transitions: [{from: I, to: R, rate: 0.25}, {from: M, to: R, rate: 0.25}, {from: J, to: R, rate: 0.25}]
                initial: [{state: V, count: 400}, {state: R, count: 160}, {state: I, count: 30}, {state: J, count: 10}]
                """)
            .model();
    Trajectory run = Engine.MEAN_FIELD.run(model, 0);
    double old = 0.4 * 2 + 0.4 * 0.5 * 0.8;
    double latest = (0.4 + 0.4 + 0.16 * 0.5) * 3.2;
    NextGeneration both = new NextGeneration(model);
    assertThat(both.variants()).containsExactly("old", "new");
    assertThat(both.basicAtStart()).isCloseTo(3.2, within(1e-6));
    assertThat(new NextGeneration(model, 0).basicAtStart()).isCloseTo(2, within(1e-6));
    assertThat(new NextGeneration(model, 0).effectiveByDay(run)[0]).isCloseTo(old, within(1e-6));
    assertThat(new NextGeneration(model, 1).effectiveByDay(run)[0]).isCloseTo(latest, within(1e-6));
    assertThat(both.effectiveByDay(run)[0]).isCloseTo(0.75 * old + 0.25 * latest, within(1e-6));
    assertThat((double) both.effectiveByRegion(run)[0][0])
        .isCloseTo(0.75 * old + 0.25 * latest, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'to: E2, by' | 'to: S, by' | cannot lead to the first state",
        "'to: E2, by' | 'to: P, by' | leads from P to itself",
        "'{V: M, default: I1}' | '{P: M, default: I1}' | P is not in 'from'",
        "'{V: M, default: I1}' | '{V: M}' | is missing",
        "V: 0.5 | V: 1.5 | the chance of infection is 1.5",
        "'state: E2}' | 'state: I2}' | no infection leads to I2",
        "counts: old | 'infectiousness: {shape: 1}' | differ in",
        "'D]' | 'D]\n  mixing: [S, V, I1, M, R, I2]' | P takes part in transmission"
      })
  void slipsAreRefused(String right, String wrong, String message) {
    assertThatThrownBy(() -> Towns.of("visit", DISEASE.replace(right, wrong), 1))
        .hasMessageContaining(message);
  }
}
