package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.engine.core.History;
import io.itinera.model.Scenario;
import io.itinera.stats.NextGeneration;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The mean-field engine against figures computed by others from the papers' own models. */
class PublishedModelsTest {
  @Test
  void denverAtThePosteriorMeansGivesTheAuthorsArithmetic() {
    Map<String, String> names =
        Map.of(
            "beta_intercept",
            "betaIntercept",
            "beta_completely_home",
            "thetaHome",
            "beta_full_time_work",
            "thetaWork",
            "beta_restaurant_visits",
            "thetaRestaurants",
            "omega_intercept",
            "omegaIntercept",
            "psi_a",
            "psiA",
            "psi_b_ratio",
            "psiB",
            "psi_c",
            "psiC",
            "exposed_share",
            "exposedShare");
    Stream<String> assignments =
        Fixtures.rows(Shared.path("data/colorado/reference/denver-parameters.csv")).stream()
            .filter(row -> !row.get("parameter").matches("(sigma|phi)_.*"))
            .map(
                row ->
                    names.getOrDefault(
                            row.get("parameter"),
                            row.get("parameter")
                                .replaceFirst("(.*)_spline_(.*)", "splines.$1Trend.values[$2]"))
                        + "="
                        + row.get("mean"));
    Scenario scenario =
        Fixtures.read(
                Path.of("scenarios/denver.yaml"),
                Stream.concat(assignments, Stream.of("integrator=daily-euler"))
                    .toArray(String[]::new))
            .scenario();
    Trajectory run = Fixtures.solve(scenario);
    assertThat(run.total(0, scenario.measures().find("cases")))
        .isCloseTo(81535.09, withinPercentage(0.001));
    assertThat(run.total(0, scenario.measures().find("deaths")))
        .isCloseTo(1017.228, withinPercentage(0.001));
    double[] r0 = new NextGeneration(scenario.model()).basicByDay(History.NONE);
    assertThat(new double[] {r0[0], r0[99], r0[326]})
        .containsExactly(new double[] {5.50877, 1.16065, 0.81085}, within(1e-5));
  }
}
