package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Itinera;
import io.itinera.ResultTable;
import io.itinera.Results;
import io.itinera.engine.Engine;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Small made-up scenarios that are easy to get wrong. The right values are from closed forms, or
 * equations solved separately.
 */
class SilentErrorsTest {
  @TempDir Path folder;

  private static Path file(String name) {
    return Path.of("src/test/resources/cases", name, "scenario.yaml");
  }

  private static Itinera load(String name) {
    return Itinera.load(file(name)).force();
  }

  private static Itinera solved(String name) {
    return load(name).set("engine", "mean-field");
  }

  private static double[] totals(Results results, String measure) {
    return results.table("totals.csv").where("measure", measure).numbers("value");
  }

  private double infections(Itinera scenario) {
    return totals(scenario.run(folder), "infections")[0];
  }

  private double infections(Itinera scenario, String arm) {
    return totals(Results.open(scenario.compare(folder).folder().resolve(arm)), "infections")[0];
  }

  private static double mean(Results results, String date, String measure) {
    return results
        .table("summary.csv")
        .where("date", date)
        .where("region", "all")
        .where("measure", measure)
        .number("mean");
  }

  @Test
  void aChangedParameterReachesAnInterventionsNumber() {
    assertThat(infections(solved("counterfactual-parameter-ignored"), "weaker"))
        .isCloseTo(7299.1, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{contacts: {scale: 0}, trigger: {measure: I, on: 2000 * kept}}",
        "{vaccination: {dosesPerDay: 300 * kept, to: R}}",
        "{vaccination: {dosesPerDay: 300, to: R, uptake: kept, efficacy: kept, delay: 10 * kept}}",
        "{testing: {states: [I], probability: kept, days: 10 * kept, tracing: {probability:"
            + " kept}}}",
        "{stayHome: {states: [I], compliance: kept, contacts: kept}}",
        "{from: 2021-01-10, shift: 20 * kept, contacts: {scale: 0.3}}",
        "{from: 2021-01-10, shift: 20 * kept, parameters: {beta: 0.2}}",
        "{imports: {rate: 10 * kept}}"
      })
  void soItDoesEveryOtherNumber(String intervention) {
    Scenario scenario =
        Fixtures.read(
                file("counterfactual-parameter-ignored"), "interventions=[" + intervention + "]")
            .scenario();
    Scenario written =
        Fixtures.read(
                file("counterfactual-parameter-ignored"),
                "interventions=[" + intervention + "]",
                "kept=0.9")
            .scenario();
    ToDoubleFunction<Scenario> size =
        one -> Engine.FAST.run(one.model(), 5).total(0, one.measures().infections());
    assertThat(size.applyAsDouble(scenario.counterfactual("weaker")))
        .isEqualTo(size.applyAsDouble(written))
        .isNotEqualTo(size.applyAsDouble(scenario));
  }

  @Test
  void aNumberThatCannotChangeMidwayIsRefused() {
    Cli.call(
            "compare",
            file("counterfactual-parameter-ignored"),
            "--out",
            folder,
            "--set",
            "interventions[0].shift=10 * kept",
            "--set",
            "counterfactuals.weaker[0].from=2021-01-20")
        .assertRefused("shift", "changes with the day");
  }

  @Test
  void anEmptyAgeGroupLeavesTransmissionAlone() {
    Results results = solved("empty-age-group").run(folder);
    assertThat(totals(results, "infections")[0]).isCloseTo(7955, within(0.5));
    assertThat(results.warnings())
        .anyMatch(warning -> warning.contains("nobody is in the group 'child'"));
  }

  @Test
  void aPlaceMayHaveVisitorsAndNoResidents() {
    assertThat(infections(solved("empty-region"))).isCloseTo(7940.7, within(0.1));
    Results agents = load("empty-region").run(folder);
    Chance.assertMean("infections", totals(agents, "infections"), 7940.7);
    // A tenth of all contacts are made at the docks.
    Chance.assertMean("travel", totals(agents, "infections.travel"), 794.07);
  }

  @Test
  void nobodyCanBeImportedToIt() {
    Cli.call(
            "run",
            file("empty-region"),
            "--out",
            folder,
            "--set",
            "imports=[{region: Docks, rate: 1}]")
        .assertRefused("nobody lives where these imports arrive");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "plain"})
  void bothEnginesStopARunaway(String engine) {
    Cli.call("run", file("events-limit"), "--replicates", 1, "--engine", engine, "--out", folder)
        .assertRefused("run away");
  }

  @Test
  void knotsThatStretchWithTheRunAreWarnedOfAndCanBeHeld() {
    assertThat(solved("horizon-changes-past").run(folder).warnings()).isEmpty();
    Itinera longer = solved("horizon-changes-past").set("days", 120);
    assertThat(longer.run(folder).warnings())
        .anyMatch(warning -> warning.contains("changes its earlier values"));
    assertThat(
            longer
                .set("splines.level.knots", List.of("2021-01-04", "2021-01-24", "2021-02-12"))
                .run(folder)
                .warnings())
        .isEmpty();
  }

  @Test
  void aShareOfThePopulationIsNotSharedOutAgain() {
    assertThat(mean(load("initial-share-all-regions").run(folder), "2021-01-04", "R"))
        .isEqualTo(1200);
    Itinera importing =
        solved("initial-share-all-regions")
            .set("initial", null)
            .set("parameters.seen", "population / 1000")
            .set("imports", List.of(Map.of("region", "all", "rate", "seen")));
    assertThat(infections(importing)).isCloseTo(4000 * (1 - Math.exp(-0.001)), within(1e-4));
  }

  @Test
  void anExpressionThatUndoesTheSharingStillDoes() {
    Results results =
        load("initial-share-all-regions")
            .set("regions[0].population", 5000)
            .set("initial[0].count", "7 * 8000 / population")
            .run(folder);
    assertThat(mean(results, "2021-01-04", "R")).isEqualTo(4 * 7);
  }

  @Test
  void otherCountsThatAreBentAreWarnedOf() {
    assertThat(
            load("initial-share-all-regions")
                .set("parameters.n", Map.of("Alder", 40, "default", 8))
                .set("initial[0].count", "n")
                .run(folder)
                .warnings())
        .anyMatch(warning -> warning.contains("only its share"));
    assertThat(
            load("initial-share-all-regions")
                .set(
                    "initial",
                    Stream.of("Alder", "Birch", "Cedar")
                        .map(id -> Map.of("region", id, "state", "I", "count", 0.4))
                        .toList())
                .run(folder)
                .warnings())
        .anyMatch(warning -> warning.contains("rounded to whole people"));
  }

  @Test
  void theSolversErrorIsNeitherHarmNorBenefit() {
    ResultTable untouched =
        load("mean-field-rounding")
            .compare(folder)
            .table("benefit.csv")
            .where("region", "B")
            .where("measure", "infections");
    assertThat(untouched.number("probabilityOfHarm")).isZero();
    assertThat(untouched.number("probabilityOfBenefit")).isZero();
  }

  @Test
  void anOpenStartStaysOpenWhenMoved() {
    assertThat(infections(solved("move-open-start"), "later")).isZero();
    assertThat(infections(solved("move-open-start").set("interventions[0].shift", 7))).isZero();
  }

  @Test
  void dosesReachPeopleAtRandomUnderRelocation() {
    Ensemble runs =
        Fixtures.run(Fixtures.read(file("relocate-vaccination")).scenario(), Engine.FAST, 20);
    Chance.assertMean(
        "V",
        runs.each(run -> run.get(19, 3, 2)),
        IntStream.range(0, 20).mapToDouble(day -> 3000 * Math.exp(-0.05 * day)).sum());
  }

  @Test
  void firstCasesFallInEveryAgeGroup() {
    Itinera towns = load("seeds-one-age-group").set("replicates", 2);
    for (Itinera scenario :
        List.of(
            towns,
            towns.set(
                "initial",
                IntStream.range(0, 10)
                    .mapToObj(town -> Map.of("region", "town" + town, "state", "I", "count", 1))
                    .toList()))) {
      Results results = scenario.run(folder);
      assertThat(results.table("ages.csv").where("measure", "I").numbers("mean"))
          .containsExactly(3, 3, 4);
      assertThat(
              results
                  .table("summary.csv")
                  .where("measure", "I")
                  .where("region", "town7")
                  .number("mean"))
          .isEqualTo(1);
    }
  }

  @Test
  void aTriggerAveragesAStateOverTheDaysThereAre() {
    assertThat(infections(solved("trigger-state-first-days")))
        .isCloseTo(9900 * (1 - Math.exp(-0.005)), within(0.01));
  }

  private Results calibrated(String name, String key, Object value) {
    return Itinera.load(file(name).resolveSibling("calibration.yaml"))
        .set(key, value)
        .force()
        .calibrate(folder);
  }

  @Test
  void theLengthOfTheForecastLeavesTheFitAlone() throws IOException {
    assertThat(
            calibrated("horizon-truncates-fit", "name", "short")
                .table("posterior.csv")
                .number("fall"))
        .isCloseTo(0.008, within(1e-4));
    String fitted = Files.readString(folder.resolve("posterior.csv"));
    assertThat(calibrated("horizon-truncates-fit", "days", 70).warnings())
        .anyMatch(text -> text.contains("There is no forecast"));
    assertThat(folder.resolve("posterior.csv")).hasContent(fitted);
  }

  @Test
  void copiesOfAParticleHaveTheirOwnFutures() {
    Results fit = calibrated("forecast-duplicates", "replicates", 1000);
    ResultTable hub =
        fit.table(
            fit.files().stream()
                .filter(name -> name.startsWith("model-output"))
                .findFirst()
                .orElseThrow());
    double[] last = hub.where("horizon", hub.texts("horizon").get(hub.size() - 1)).numbers("value");
    assertThat(List.of(last[0], last[1], last[2], last[20], last[21], last[22]))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void phasesOfACampaignShareOneQueue() {
    Itinera phases = load("vaccination-phases-redose").set("replicates", 20);
    assertThat(mean(phases.run(folder), "2021-01-23", "V")).isEqualTo(900);
    Results capped =
        Itinera.load(file("vaccination-phases-redose").resolveSibling("uptake.yaml"))
            .force()
            .run(folder);
    assertThat(totals(capped, "vaccinations")).containsOnly(600);
    assertThat(mean(capped, "2021-01-23", "V")).isEqualTo(600);
    assertThat(
            totals(
                phases
                    .set("interventions[1].vaccination.dosesPerDay", 100)
                    .set("interventions[1].vaccination.again", true)
                    .run(folder),
                "vaccinations"))
        .containsOnly(1300);
  }
}
