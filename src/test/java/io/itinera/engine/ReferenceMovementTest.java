package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.Thorough;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceMovementTest {
  @ParameterizedTest
  @ValueSource(strings = {"visit", "trip", "relocate"})
  void meanFieldMatchesEveryCurveToATenthOfAPercentOfItsPeak(String movement) {
    curves(movement, Engine.MEAN_FIELD)
        .forEach((name, curve) -> assertThat(worstGap(curve)).as(name).isLessThan(0.001));
  }

  @ParameterizedTest
  @ValueSource(strings = {"visit", "trip", "relocate"})
  @Thorough
  void twentyFastReplicatesMatchEachRegionsInfections(String movement) {
    Map<String, List<double[]>> curves = curves(movement, Engine.FAST);
    curves.keySet().removeIf(name -> !name.endsWith(" infections"));
    assertThat(curves)
        .hasSize(4)
        .allSatisfy(
            (name, curve) -> {
              assertThat(worstGap(curve)).as(name).isLessThan(0.05);
              assertThat(curve.stream().mapToDouble(pair -> pair[1]).sum())
                  .as(name)
                  .isCloseTo(
                      curve.stream().mapToDouble(pair -> pair[0]).sum(), withinPercentage(1.5));
            });
  }

  /** Pairs of expected and simulated values, by region and measure. */
  private static Map<String, List<double[]>> curves(String movement, Engine engine) {
    Path folder = Shared.path("reference/movement-" + movement);
    Scenario scenario = Fixtures.read(folder.resolve("scenario.json")).scenario();
    Ensemble ensemble = Fixtures.run(scenario, engine, 20);
    return Fixtures.rows(folder.resolve("expected.csv")).stream()
        .collect(
            Collectors.groupingBy(
                row -> row.get("region") + " " + row.get("measure"),
                Collectors.mapping(
                    row ->
                        new double[] {
                          Fixtures.number(row, "value"),
                          ensemble
                              .on(
                                  scenario.timeline().day(LocalDate.parse(row.get("date"))),
                                  scenario.regions().find(row.get("region")),
                                  scenario.measures().find(row.get("measure")))
                              .mean()
                        },
                    Collectors.toList())));
  }

  private static double worstGap(List<double[]> curve) {
    return curve.stream().mapToDouble(pair -> Math.abs(pair[0] - pair[1])).max().orElseThrow()
        / curve.stream().mapToDouble(pair -> pair[0]).max().orElseThrow();
  }
}
