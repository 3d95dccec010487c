package io.itinera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.itinera.cli.Cli;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sim.engine.SimState;

class ApiTest {
  private static final LocalDate START = LocalDate.of(2021, 1, 4);

  @TempDir Path folder;

  private static Itinera towns() {
    return Itinera.scenario(START, 30)
        .region("A", 900)
        .region("04", 600)
        .trips("A", "04", 150)
        .trips("04", "A", 150)
        .disease("sir")
        .parameter("beta", 0.6)
        .parameter("gamma", "1/4")
        .initial("A", "I", 15)
        .build()
        .set("replicates", 2);
  }

  private static double[] infections(Simulation simulation) {
    return IntStream.range(0, simulation.days())
        .mapToDouble(day -> simulation.value(day, "04", "infections"))
        .toArray();
  }

  private double[] second(Itinera scenario) {
    return scenario
        .everyReplicate()
        .force()
        .run(folder)
        .table("replicates.csv")
        .where("replicate", "2")
        .where("region", "04")
        .where("measure", "infections")
        .numbers("value");
  }

  @Test
  void aBuiltScenarioIsTheSameAsItsFile() {
    Path file =
        Fixtures.write(
            folder.resolve("s.yaml"),
            Fixtures.HEAD
                + """
                days: 30
                regions: [{id: 04, population: 600}, {id: A, population: 900}]
                mobility: {rows: [{origin: A, destination: 04, trips: 300}], symmetrise: true, away: 0.5}
                disease: sir
                parameters: {beta: 0.6, gamma: 0.25}
                initial: [{region: A, state: I, count: 15}]
                """);
    Cli.succeed(
        "run",
        file,
        "--replicates",
        2,
        "--seed",
        Long.MAX_VALUE,
        "--line-list",
        "--out",
        folder.resolve("file"));
    Results built =
        towns()
            .set("mobility.away", 0.5)
            .set("seed", Long.MAX_VALUE)
            .threads(1)
            .lineList()
            .run(folder.resolve("built"));
    Cli.assertSameFiles(
        built.folder(), folder.resolve("file"), "summary.csv", "totals.csv", "line-list.csv");
    assertThat(built.files()).isEqualTo(Results.open(folder.resolve("file")).files());
  }

  @ParameterizedTest
  @CsvSource({"fast,visit", "fast,relocate", "plain,visit"})
  void aSteppableCutsAsTheScenarioWouldPersonForPerson(String engine, String movement) {
    Itinera towns = towns().set("engine", engine).set("mobility.movement", movement);
    Simulation simulation = towns.start(2);
    SimState state = simulation.state();
    List<Integer> seen = new ArrayList<>();
    state.schedule.scheduleRepeating(0, unused -> seen.add(simulation.days()));
    state.schedule.scheduleOnce(0, unused -> simulation.scaleTrips("A", 0.5));
    state.schedule.scheduleOnce(8, unused -> simulation.scaleContacts("all", 0.3));
    state.schedule.scheduleOnce(14.5, unused -> simulation.scaleContacts("all", 1));
    while (state.schedule.step(state)) {
      assertThat(state.schedule.getTime()).isLessThan(31);
    }
    assertThat(seen).isEqualTo(IntStream.rangeClosed(0, 30).boxed().toList());
    assertThat(infections(simulation))
        .isEqualTo(
            second(
                towns.set(
                    "interventions",
                    List.of(
                        Map.of("regions", List.of("A"), "mobility", Map.of("scale", 0.5)),
                        Map.of(
                            "from",
                            START.plusDays(8),
                            "to",
                            START.plusDays(14),
                            "contacts",
                            Map.of("scale", 0.3))))))
        .isNotEqualTo(second(towns));
    assertThat(simulation.nextDay()).isFalse();
    assertThatThrownBy(state::start).hasMessageContaining("already started");
  }

  @Test
  void theMeanFieldIsSteppedByDaysAndACutOfZeroStopsIt() {
    Simulation simulation = towns().set("engine", "mean-field").start(1);
    while (simulation.nextDay()) {
      simulation.scaleContacts("all", simulation.days() < 10 ? 1 : 0);
    }
    assertThat(simulation.value(9, "all", "infections")).isPositive();
    assertThat(simulation.value(29, "all", "I"))
        .isCloseTo(simulation.value(9, "all", "I") * Math.exp(-5), withinPercentage(1e-4));
    assertThatThrownBy(simulation::state).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void slipsAreRefusedByName() {
    Results results = towns().run(folder);
    Simulation simulation = towns().start(1);
    Map.<String, Runnable>of(
            "Did you mean 'beta'?", () -> towns().set("betta", 1).start(1),
            "Object cannot be a value", () -> towns().set("beta", new Object()),
            "already holds results", () -> towns().run(folder),
            "Did you mean 'summary.csv'?", () -> results.table("sumary.csv"),
            "rows are chosen", () -> results.table("totals.csv").number("value"),
            "is not a number", () -> results.table("totals.csv").numbers("measure"),
            "no number at", () -> results.number("run.json", "/command"),
            "no whole run.json", () -> Results.open(folder.resolve("none")),
            "day 0 is not complete", () -> simulation.value(0, "A", "S"),
            "1.5 is not a share", () -> simulation.scaleContacts("A", 1.5))
        .forEach(
            (message, slip) ->
                assertThatThrownBy(slip::run)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void aTableMayHaveNoRows() {
    assertThat(towns().set("beta", 0).lineList().run(folder).table("line-list.csv").size())
        .isZero();
  }

  /** A line of api.txt is a promise. Add to it, and never change or remove one. */
  @Test
  void theApiIsWhatWasPromisedAndShowsNothingInternal() throws IOException {
    List<String> signatures =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("io.itinera")
                .stream()
                .filter(type -> type.getPackageName().equals("io.itinera"))
                .map(JavaClass::reflect)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .<Executable>flatMap(
                    type ->
                        Stream.concat(
                            Stream.of(type.getDeclaredMethods()),
                            Stream.of(type.getDeclaredConstructors())))
                .filter(member -> Modifier.isPublic(member.getModifiers()))
                .map(Executable::toGenericString)
                .toList();
    assertThat(signatures)
        .noneMatch(Pattern.compile("io\\.itinera\\.[a-z]|com\\.|org\\.").asPredicate())
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("src/test/resources/api.txt")));
  }
}
