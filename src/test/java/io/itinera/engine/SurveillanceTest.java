package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.model.Scenario;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurveillanceTest {
  /** 1,000 removals, all on day 0, a Monday. */
  private static Scenario burst(String layer) {
    return Fixtures.scenario(
        """
        days: 40
        regions: [{id: a, population: 1000}]
        disease: sir
        parameters: {beta: 0, gamma: 40}
        initial: [{state: I, count: 1000}]
        reporting: {removals: %s}
        """
            .formatted(layer));
  }

  private static double[] reports(Scenario scenario, Engine engine, int from, int to) {
    return Fixtures.run(scenario, engine, 1500)
        .each(run -> run.sum(from, to, 0, scenario.measures().find("removals.reported")));
  }

  @Test
  void thinningIsBinomial() {
    double[] totals =
        reports(
            burst("{probability: 0.3, delay: {distribution: gamma, mean: 4, sd: 2}}"),
            Engine.FAST,
            0,
            40);
    Chance.assertMean("mean", totals, 300);
    Chance.assertVariance("variance", totals, 210);
  }

  @Test
  void anExponentialDelayHasItsClosedForm() {
    // An event anywhere in its day is reported k dates later with chance m (1 - q)^2 q^(k - 1).
    double q = Math.exp(-1 / 3.0);
    Scenario scenario = burst("{delay: {distribution: exponential, mean: 3}}");
    assertThat(reports(scenario, Engine.MEAN_FIELD, 2, 3)[0])
        .isCloseTo(3000 * (1 - q) * (1 - q) * q, within(1e-4));
    Chance.assertMean("day 2", reports(scenario, Engine.FAST, 2, 3), 3000 * (1 - q) * (1 - q) * q);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"gamma, mean: 4.5, sd: 2", "lognormal, mean: 4.5, sd: 1.5", "fixed, mean: 4.5"})
  void wholeDaysKeepTheMeanDelay(String delay) {
    Scenario scenario = burst("{delay: {distribution: " + delay + "}}");
    assertThat(
            IntStream.range(0, 40)
                    .mapToDouble(day -> day * reports(scenario, Engine.MEAN_FIELD, day, day + 1)[0])
                    .sum()
                / 1000)
        .isCloseTo(4.5, within(1e-4));
  }

  @Test
  void weekdaysApplyOnTheDayOfTheReportAndProbabilityOnThatOfTheEvent() {
    Scenario scenario =
        burst(
            "{probability: 0.5 * (t < 1), delay: {distribution: fixed, mean: 5}, weekdays: [2, 2,"
                + " 2, 2, 2, 1, 3]}");
    assertThat(reports(scenario, Engine.MEAN_FIELD, 5, 6)[0]).isCloseTo(250, within(1e-4));
    Chance.assertMean("Saturday", reports(scenario, Engine.FAST, 5, 6), 250);
  }

  @Test
  void noiseIsNegativeBinomial() {
    double[] reports = reports(burst("{probability: 0.05, dispersion: 0.2}"), Engine.FAST, 0, 1);
    Chance.assertMean("mean", reports, 50);
    Chance.assertVariance("variance", reports, 50 * (1 + 0.2 * 50));
  }

  @Test
  void reportingLeavesTheEpidemicAsItWas() {
    Trajectory without = Engine.FAST.run(Towns.of("visit", Towns.SIMPLE, 1).model(), 9);
    Trajectory with =
        Engine.FAST.run(
            Towns.of("visit", Towns.SIMPLE, 1, "reporting={removals: {dispersion: 1}}").model(), 9);
    IntStream.range(0, 24)
        .forEach(day -> assertThat(with.get(day, 3, 0)).isEqualTo(without.get(day, 3, 0)));
  }
}
