package io.itinera.config.disease;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Fixtures;
import io.itinera.cli.Cli;
import io.itinera.engine.Trajectory;
import io.itinera.model.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The hospital preset, and the report of its beds. */
class HospitalTest {
  /** Everybody is infected at the start, so outcomes are shares of the people. */
  private static final String ALL_INFECTED =
      """
      days: 200
      regions: [{id: A, population: 30000}]
      ages: {groups: {0-9: 1, 60-69: 1, old: 1}, contacts: [[1, 1, 1], [1, 1, 1], [1, 1, 1]]}
      disease: {preset: hospital, years: {old: 70-89}}
      parameters: {beta: 0, wardBeds: 1e6, icuBeds: 1e6}
      initial: [{state: E, count: 30000}]
      """;

  private static double share(String measure, int age, String... assignments) {
    Scenario scenario = Fixtures.scenario(ALL_INFECTED, assignments);
    Trajectory run = Fixtures.solve(scenario);
    return IntStream.range(0, 200)
            .mapToDouble(day -> run.ofAge(day, age, scenario.measures().find(measure)))
            .sum()
        / 10_000;
  }

  @Test
  void withBedsTheOutcomesAreThePublishedShares() {
    assertThat(share("admissions", 0)).isCloseTo(0.0005, withinPercentage(0.01));
    assertThat(share("icuAdmissions", 1)).isCloseTo(0.03639, withinPercentage(0.01));
    // The standard population has 9,000 in their seventies and 4,000 in their eighties.
    assertThat(share("deaths", 2))
        .isCloseTo((9 * 0.02439 + 4 * 0.08292) / 13, withinPercentage(0.01));
    assertThat(share("deaths", 1, "deathShare=0.00001")).isCloseTo(0.00001, withinPercentage(0.01));
  }

  @Test
  void withoutBedsEachStepIsTwiceAsLikely() {
    // Those who arrive on the first day find yesterday's wards empty.
    assertThat(share("deaths", 1, "icuBeds=0")).isCloseTo(2 * 0.00766, withinPercentage(0.1));
    assertThat(share("deaths", 1, "icuBeds=0", "wardBeds=0"))
        .isCloseTo(4 * 0.00766, withinPercentage(0.1));
    assertThat(share("deaths", 1, "icuBeds=400")).isBetween(1.05 * 0.00766, 1.9 * 0.00766);
  }

  @Test
  void groupsWithoutYearsAreNotGuessedAt() {
    assertThatThrownBy(() -> Fixtures.scenario(ALL_INFECTED, "disease=hospital"))
        .hasMessageContaining("'old' does not say which");
  }

  @Test
  void theReportGivesSharesImmunityAndDaysOverCapacity(@TempDir Path folder) throws IOException {
    Path file =
        Fixtures.write(
            folder.resolve("s.yaml"),
            Fixtures.HEAD
                + """
                days: 10
                engine: mean-field
                regions: [{id: A, population: 1000}, {id: B, population: 1000}]
                disease:
                  states: [S, I, R]
                  infection: {from: S, to: I, by: {I: 0}}
                  transitions: [{from: I, to: R, rate: 0}]
                  capacity: {I: "if(t < 3, 93, 500)"}
                variants: {a: {arrival: {region: A, count: 100}}, b: {protection: {jab: 0.25}}}
                vaccines: {jab: {infection: 0.5, initial: {count: 800}}}
                """);
    Cli.succeed("run", file, "--out", folder.resolve("out"));
    String page = Files.readString(folder.resolve("out/report.html"));
    assertThat(page).contains("each variant's share", "R_t by variant");
    // 100 are infected, and 800 are protected by a half or a quarter.
    assertThat(page)
        .containsPattern("against a\"[^\\[]*\\[25[,.]")
        .containsPattern("against b\"[^\\[]*\\[15[,.]");
    assertThat(page.replaceAll("<[^>]*>", " ")).containsPattern("I\\s+100\\s+3\\s+21\\s");
  }

  @Test
  void runsAreNotSetAgainstTheCapacityOfOnePosteriorDraw(@TempDir Path folder) throws IOException {
    Path file =
        Fixtures.write(
            folder.resolve("s.yaml"),
            Fixtures.HEAD
                + """
                days: 10
                engine: mean-field
                regions: [{id: A, population: 1000}]
                disease:
                  states: [S, I, R]
                  infection: {from: S, to: I, by: {I: "if(beds > 50, 0, 0.1)"}}
                  transitions: [{from: I, to: R, rate: 0.1}]
                  capacity: {I: beds, R: 20}
                parameters: {beds: 10}
                initial: [{state: I, count: 100}]
                counterfactuals: {fewer: [{contacts: {scale: 0.5}}]}
                """);
    Fixtures.write(folder.resolve("posterior.csv"), "weight,beds\n1,10\n1,500\n");
    Cli.succeed("compare", file, "--posterior", folder, "--out", folder.resolve("out"));
    assertThat(Files.readString(folder.resolve("out/baseline/report.html")))
        .contains("I, whose capacity depends on the run", "R against its capacity");
  }
}
