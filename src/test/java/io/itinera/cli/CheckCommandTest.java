package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.engine.core.History;
import io.itinera.model.Scenario;
import io.itinera.stats.reproduction.NextGeneration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CheckCommandTest {
  @TempDir Path folder;

  @Test
  void saysWhatItUnderstood() {
    Path file =
        Fixtures.write(
            folder.resolve("s.yaml"),
            Fixtures.HEAD
                + """
                days: 10
                replicates: 1e3
                regions:
                  - &town {id: 04, population: 3000}
                  - {<<: *town, id: NO}
                mobility: {rows: [{origin: 04, destination: NO, trips: 600}], symmetrise: yes}
                disease: sir
                parameters: {beta: 6e-1, gamma: 1/4}
                initial: [{region: NO, state: I, count: 7}]
                """);
    assertThat(Cli.succeed("check", file).out())
        .contains(
            "2021-01-04 to 2021-01-13",
            "2, with 6,000 people",
            "0.1 per resident a day",
            "7 people are not susceptible",
            "R0              2.4\n",
            "1 MB of results",
            "is valid.");
  }

  @Test
  void givesAllTheProblemsAtOnceInOrderOfLine() {
    Path file =
        Fixtures.write(
            folder.resolve("s.yaml"),
            Fixtures.HEAD
                + """
                days: 10
                days: 11
                engin: fast
                replicates: many
                regions: [{id: A, population: 30}]
                disease: sir
                parameters: {beta: 1, gama: 1}
                initial:
                  - {region: B, state: I, count: 1}
                  - {region: A, state: X, count: 1}
                interventions:
                  - {from: soon, contacts: {scale: 0.5}}
                  - {contacts: {scale: 0.5, strict: true}}
                """);
    Cli call = Cli.call("check", file);
    call.assertRefused("there are 8 problems", "unknown parameter 'gamma'");
    assertThat(call.err())
        .containsSubsequence(
            "line 4",
            "also on line 3",
            "line 5",
            "'engine'",
            "line 6",
            "line 11",
            "region 'B'",
            "line 12",
            "state 'X'",
            "line 14",
            "a date",
            "line 15",
            "'strict'");
  }

  static Stream<Path> examples() throws IOException {
    try (Stream<Path> scenarios = Files.list(Path.of("scenarios"));
        Stream<Path> fits = Files.walk(Path.of("calibration"))) {
      return Stream.concat(scenarios, fits)
          .filter(file -> file.toString().endsWith(".yaml"))
          .sorted()
          .toList()
          .stream();
    }
  }

  private static List<String> schemaErrors(String yaml) {
    // Dates stay text, as they do in an editor.
    return com.networknt.schema.SchemaRegistry.withDefaultDialect(
            com.networknt.schema.SpecificationVersion.DRAFT_2020_12)
        .getSchema(Cli.succeed("check", "--schema").out())
        .validate(yaml, com.networknt.schema.InputFormat.YAML)
        .stream()
        .map(Object::toString)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  @Thorough
  void everyExampleFitsTheSchemaAndASlipDoesNot(Path file) throws IOException {
    String text = Files.readString(file);
    assertThat(schemaErrors(text)).isEmpty();
    assertThat(schemaErrors(text + "\nsead: 1")).isNotEmpty();
    Cli check = Cli.call("check", file, "--data", folder);
    if (check.code() == 0) {
      assertThat(check.out()).contains("Memory", "is valid");
    } else {
      check.assertRefused("'itinera data ");
    }
  }

  @Test
  void aFileExtendsAnotherWhosePathsStayItsOwn() throws IOException {
    Path base = Files.createDirectory(folder.resolve("base"));
    Files.writeString(base.resolve("regions.csv"), "id,population\nA,1000\nB,500\n");
    Files.writeString(
        folder.resolve("border.csv"), "date,in,out\n2021-01-04,7,3\n2021-01-05,1,0\n");
    Files.writeString(
        base.resolve("s.yaml"),
        Fixtures.HEAD
            + "days: 2\n"
            + "regions: regions.csv\n"
            + "disease: sir\n"
            + "parameters: {beta: 1, gamma: 0.5}\n"
            + "reporting: {removals: {probability: 0.5}}\n");
    Path file =
        Fixtures.write(
            folder.resolve("more.yaml"),
            "format: 1\nextends: base/s.yaml\n"
                + "parameters: {beta: 2}\n"
                + "reporting: null\n"
                + "mobility: {file: border.csv, pairColumns: {in: [B, A], out: [A, B]}, movement:"
                + " relocate}\n");
    Scenario scenario = Fixtures.read(file).scenario();

    assertThat(new NextGeneration(scenario.model()).basicByDay(History.NONE)[0])
        .isCloseTo(4, within(1e-6));
    assertThat(scenario.measures().names()).doesNotContain("removals.reported");
    assertThat(
            List.of(
                scenario.mobility().on(0).total(0),
                scenario.mobility().on(0).total(1),
                scenario.mobility().on(1).total(1)))
        .containsExactly(3.0, 7.0, 1.0);
    Cli.call("check", Fixtures.write(folder.resolve("loop.yaml"), "format: 1\nextends: loop.yaml"))
        .assertRefused("loop.yaml", "extends itself");
    Cli.call(
            "check", Fixtures.write(folder.resolve("lost.yaml"), "format: 1\nextends: bass/s.yaml"))
        .assertRefused("lost.yaml, line 2", "no file");
  }
}
