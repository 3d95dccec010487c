package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.Thorough;
import io.itinera.execute.Progress;
import io.itinera.experiment.Draw;
import io.itinera.experiment.GroupOutbreaks;
import io.itinera.experiment.Replicates;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Disease;
import io.itinera.store.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Final sizes in groups, against the equations for them. */
class FinalSizesTest {
  private static Replicates run(Scenario scenario, int replicates) {
    return Replicates.run(
        scenario,
        Engine.FAST,
        Draw.replicates(1, replicates),
        Fixtures.CORES,
        Progress.SILENT,
        null,
        IntStream.range(1, scenario.settings().size()).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"settings-home", "settings-home-work"})
  @Thorough
  void theReferenceCasesHold(String name) throws IOException {
    Path folder = Shared.path("reference/" + name);
    JsonNode expected = Json.read(folder.resolve("expected.json"));
    Scenario scenario = Fixtures.read(folder.resolve("scenario.yaml")).scenario();
    Replicates runs = run(scenario, 10);
    assertThat(1 - runs.ensemble().on(499, 0, Disease.SUSCEPTIBLE).mean() / 1e6)
        .isCloseTo(expected.get("shareEverInfected").asDouble(), within(0.005));
    assertThat(runs.outbreaks()).hasSize(expected.get("finalSizes").size());
    for (GroupOutbreaks setting : runs.outbreaks()) {
      JsonNode sizes =
          expected.get("finalSizes").get(scenario.settings().get(setting.setting()).name());
      sizes
          .properties()
          .forEach(
              size -> {
                double[] groups = setting.meanGroups(Integer.parseInt(size.getKey()));
                assertThat(groups).hasSize(size.getValue().size());
                for (int infected = 0; infected < groups.length; infected++) {
                  assertThat(groups[infected] / StatUtils.sum(groups))
                      .as("%d of %s", infected, size.getKey())
                      .isCloseTo(size.getValue().get(infected).asDouble(), within(0.01));
                }
              });
    }
  }

  /** Longini and Koopman's chance that j of s are infected. */
  private static double chance(int j, int s, double community, double household) {
    return j == s
        ? 1 - IntStream.range(0, s).mapToDouble(k -> chance(k, s, community, household)).sum()
        : CombinatoricsUtils.binomialCoefficientDouble(s, j)
            * chance(j, j, community, household)
            * Math.pow(community * Math.pow(household, j), s - j);
  }

  @Test
  void tecumsehsEscapeProbabilitiesGiveTheLonginiKoopmanFinalSizes() {
    Scenario scenario = Fixtures.read(Path.of("scenarios", "tecumseh.yaml")).scenario();
    Map<String, String> fitted =
        Fixtures.rows(Shared.path("data/household-flu/expected.csv")).stream()
            .filter(row -> row.get("study").equals("tecumseh-both"))
            .findFirst()
            .orElseThrow();
    int replicates = 20;
    GroupOutbreaks homes = run(scenario, replicates).outbreaks().get(0);
    assertThat(homes.sizes()).containsExactly(1, 2, 3, 4, 5);
    for (int size : homes.sizes()) {
      double[] groups = homes.meanGroups(size);
      for (int infected = 0; infected <= size; infected++) {
        Chance.assertShare(
            infected + " of " + size,
            Math.round(replicates * groups[infected]),
            Math.round(replicates * StatUtils.sum(groups)),
            chance(infected, size, Fixtures.number(fitted, "q_c"), Fixtures.number(fitted, "q_h")));
      }
    }
  }

  @Test
  void theSecondaryAttackRateInPairsIsTheChanceOfTransmissionAndTheVaccinatedAreNoCases() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 6
            regions: [{id: a, population: 100000}]
            settings: {community: {weight: 0}, home: {kind: household, sizes: 2}}
            disease:
              states: [S, I, R, V]
              infection: {from: S, to: I, by: {I: 0.1}}
              transitions: [{from: I, to: R, duration: {distribution: fixed, mean: 5}}]
            initial: [{state: I, count: 2000}, {state: V, count: 20000}]
            """);
    // A household with two first cases counts once, and has nobody to infect.
    double expected = 2 * 0.02 * 0.78 * (1 - Math.exp(-0.5)) / (1 - 0.98 * 0.98);
    double error = Math.sqrt(expected * (1 - expected) / (20 * 1980));
    assertThat(run(scenario, 20).outbreaks().get(0).secondaryAttackRate().orElseThrow().mean())
        .isCloseTo(expected, within(Chance.ERRORS * error));
  }
}
