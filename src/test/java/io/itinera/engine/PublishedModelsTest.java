package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Fixtures;
import io.itinera.calibrate.core.Calibration;
import io.itinera.config.calibration.CalibrationFile;
import io.itinera.engine.core.History;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Noise;
import io.itinera.results.Denver;
import io.itinera.stats.reproduction.NextGeneration;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The mean-field engine against figures computed by others from the papers' own models. */
class PublishedModelsTest {

  @Test
  void denverAtThePosteriorMeansGivesTheAuthorsArithmetic() {
    Stream<String> assignments =
        Denver.parameters().entrySet().stream()
            .filter(entry -> !entry.getKey().startsWith("sigma"))
            .map(entry -> entry.getKey() + "=" + entry.getValue().get("mean"));
    Scenario scenario =
        Fixtures.read(
                Path.of("scenarios/denver-state-space.yaml"), assignments.toArray(String[]::new))
            .scenario();
    Model model = scenario.model(Map.of(), Noise.NONE);
    Trajectory run = Engine.MEAN_FIELD.run(model, 0);
    for (Map.Entry<String, Double> expected :
        Map.of("cases", -1826.981, "deaths", -587.955).entrySet()) {
      Calibration calibration =
          CalibrationFile.read(
                  Path.of("calibration/colorado/state-space.yaml"),
                  Fixtures.overrides("observed.measures=" + expected.getKey()),
                  Fixtures.inputs())
              .calibration();
      assertThat(calibration.settings().likelihood().of(calibration.target(), model, run))
          .isCloseTo(expected.getValue(), withinPercentage(0.001));
    }
    assertThat(run.total(0, scenario.measures().find("cases")))
        .isCloseTo(81535.09, withinPercentage(0.001));
    assertThat(run.total(0, scenario.measures().find("deaths")))
        .isCloseTo(1017.228, withinPercentage(0.001));
    double[] r0 = new NextGeneration(scenario.model()).basicByDay(History.NONE);
    assertThat(new double[] {r0[0], r0[99], r0[326]})
        .containsExactly(new double[] {5.50877, 1.16065, 0.81085}, within(1e-5));
  }
}
