package io.itinera.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How much pairing cuts the variance of an effect. docs/validation.md quotes what this prints. */
class PairingTest {
  private static final int PAIRS = Integer.getInteger("pairs", 300);

  /** The gain that the docs claim. */
  private static final double CLAIMED = 100;

  private static final String SEIR =
      """
      days: 60
      regions: [{id: a, population: 100000}]
      disease: seir
      parameters: {beta: 0.4, sigma: 1/3, gamma: 1/4}
      initial: [{region: a, state: I, count: 100}]
      """;

  /** The variance of the difference between independent runs, over that between pairs. */
  private static double gain(String what, String... assignments) {
    Scenario scenario = Fixtures.scenario(SEIR, assignments);
    ToDoubleFunction<Trajectory> infections =
        run -> run.total(scenario.regions().size(), scenario.measures().infections());
    Ensemble baseline = Fixtures.run(scenario, Engine.FAST, PAIRS);
    Ensemble other = Fixtures.run(scenario.counterfactual("x"), Engine.FAST, PAIRS);
    double sd = new Comparison(baseline, Map.of("x", other)).difference("x", infections).sd();
    double gain =
        (StatUtils.variance(baseline.each(infections)) + StatUtils.variance(other.each(infections)))
            / (sd * sd);
    System.out.printf(Locale.ROOT, "pairing gain %.1f for %s, over %d pairs%n", gain, what, PAIRS);
    return gain;
  }

  @Test
  void aSmallCutInContactsGainsAHundredFold() {
    assertThat(
            gain(
                "5% fewer contacts",
                "counterfactuals.x=[{from: 2021-02-03, contacts: {scale: 0.95}}]"))
        .isGreaterThan(CLAIMED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"visit", "trip, perTrip: 0.5", "relocate"})
  @Thorough
  void aCutInTripsGainsToo(String movement) {

    assertThat(
            gain(
                "half the trips under " + movement,
                "regions=[{id: a, population: 50000}, {id: b, population: 50000}]",
                "mobility={movement: "
                    + movement
                    + ", rows: [{origin: a, destination: b, trips: 2500}, {origin: b, destination:"
                    + " a, trips: 2500}]}",
                "counterfactuals.x=[{from: 2021-02-03, mobility: {scale: 0.5}}]"))
        .isGreaterThan(CLAIMED);
  }
}
