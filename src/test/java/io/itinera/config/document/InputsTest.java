package io.itinera.config.document;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.model.Dependence;
import io.itinera.model.Scenario;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What was read earlier must not change what a later reading gives or says. */
class InputsTest {
  private static final String SIR =
      Fixtures.HEAD
          + """
          days: 14
          disease: sir
          initial: [{region: a, state: I, count: 20}]
          """;
  private static final String TWO_TOWNS =
      "regions: [{id: a, population: 10000}, {id: b, population: 5000}]\n";

  @TempDir Path folder;

  @Test
  void aNameInTwoFoldersIsTwoTables() {
    Fixtures.write(folder.resolve("base/trips.csv"), "origin,destination,trips\na,b,100\n");
    Fixtures.write(folder.resolve("mine/trips.csv"), "origin,destination,trips\na,b,7\n");
    Fixtures.write(
        folder.resolve("base/scenario.yaml"),
        SIR + TWO_TOWNS + "parameters: {beta: 0.5, gamma: 0.25}\nmobility: trips.csv\n");
    Scenario scenario =
        Fixtures.read(
                Fixtures.write(
                    folder.resolve("mine/scenario.yaml"),
                    """
                    format: 1
                    extends: ../base/scenario.yaml
                    counterfactuals: {few: [{mobility: {replay: trips.csv}}]}
                    """))
            .scenario();
    assertThat(scenario.model().mobility().on(0).total(0)).isEqualTo(100);
    assertThat(scenario.counterfactual("few").model().mobility().on(0).total(0)).isEqualTo(7);
  }

  @Test
  void aTableThatAForkReadFirstStillCountsAsRead() {
    Path towns =
        Fixtures.write(folder.resolve("towns.csv"), "id,population\na,10000\nb,5000\nc,0\n");
    Path trips =
        Fixtures.write(folder.resolve("trips.csv"), "origin,destination,trips\na,b,9\na,x,5\n");
    Path file =
        Fixtures.write(
            folder.resolve("scenario.yaml"),
            SIR
                + """
                regions: towns.csv
                parameters: {beta: 0.5, gamma: 0.25}
                mobility: {file: trips.csv, unknown: skip}
                """);
    Inputs inputs = Fixtures.inputs();
    Inputs fork = inputs.fork();
    ScenarioFile.read(file, Overrides.NONE, fork);
    ScenarioFile.read(file, Overrides.NONE, inputs);
    assertThat(inputs.files()).containsExactly(file, towns, trips);
    assertThat(inputs.warnings())
        .isEqualTo(fork.warnings())
        .anyMatch(warning -> warning.contains("nobody lives in c"))
        .anyMatch(warning -> warning.contains("unknown region: 'x'"));
  }

  @Test
  void eachReadingOfAScenarioHasItsOwnNames() {
    Inputs inputs = Fixtures.inputs();
    Function<String, Dependence> read =
        rest ->
            ScenarioFile.read(
                    Fixtures.write(folder.resolve("scenario.yaml"), SIR + TWO_TOWNS + rest),
                    Overrides.NONE,
                    inputs)
                .scenario()
                .dependence();
    String drifting =
        """
        parameters: {beta: 0.5 * wander, gamma: 0.25}
        drift: {wander: {sd: 0.1, toward: population / last(S)}}
        """;
    assertThat(read.apply(drifting).daily()).isFalse();
    assertThat(read.apply(drifting).daily()).isFalse();
    assertThat(read.apply("parameters: {beta: 0.5, gamma: 0.25}\n").isNone()).isTrue();
  }
}
