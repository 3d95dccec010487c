package io.itinera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file of release 1.0.0 may have named a parameter after a section that came later. */
class SectionNamesTest {
  @TempDir Path folder;

  /** 1,000 people in each region recover at a rate that the file names and does not declare. */
  private Path scenario(String rate) {
    return Fixtures.write(
        folder.resolve("scenario.yaml"),
        """
        format: 1
        start: 2021-01-04
        days: 1
        engine: mean-field
        regions: [{id: A, population: 2000}, {id: B, population: 2000}]
        disease:
          states: [S, I, R]
          infection: {from: S, to: I, by: {I: 0}}
          transitions: [{from: I, to: R, rate: %s, counts: removals}]
        initial: [{region: all, state: I, count: 2000}]
        """
            .formatted(rate));
  }

  private static double removals(Results results) {
    return results.table("totals.csv").where("measure", "removals").number("value");
  }

  @ParameterizedTest
  @ValueSource(strings = {"drift", "settings", "variants", "vaccines"})
  void suchAParameterCanBeSet(String name) {
    assertThat(removals(Itinera.load(scenario(name)).set(name, 0.5).run(folder.resolve("a"))))
        .isCloseTo(2000 * (1 - Math.exp(-0.5)), within(0.01));
  }

  @Test
  void suchAParameterCanBeFittedByRegionAndItsPosteriorUsed() {
    Path scenario = scenario("drift");
    Fixtures.write(
        folder.resolve("counts.csv"), "date,region,removals\n2021-01-04,A,200\n2021-01-04,B,600\n");
    Path calibration =
        Fixtures.write(
            folder.resolve("calibration.yaml"),
            """
            format: 1
            scenario: scenario.yaml
            observed: counts.csv
            priors: {drift: {each: "uniform(0, 2)"}}
            method: maximum-likelihood
            """);
    Results fit = Itinera.load(calibration).calibrate(folder.resolve("fit"));
    assertThat(fit.table("estimates.csv").where("name", "drift[B]").number("mean"))
        .isCloseTo(-Math.log(1 - 0.6), within(0.01));
    Results effects =
        Itinera.load(scenario)
            .set(
                "counterfactuals",
                Map.of("slower", List.of(Map.of("parameters", Map.of("drift", 0)))))
            .compare(folder.resolve("effects"), fit);
    assertThat(removals(Results.open(effects.folder().resolve("baseline"))))
        .isCloseTo(800, within(5.0));
  }

  @Test
  void theSectionCanStillBeSetWhole() {
    Itinera drifting =
        Itinera.load(scenario("wander"))
            .set("drift", Map.of("wander", Map.of("sd", 0)))
            .set("replicates", 1);
    assertThat(removals(drifting.run(folder.resolve("a"))))
        .isCloseTo(2000 * (1 - Math.exp(-1)), within(0.01));
  }
}
