package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.cli.Cli;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.vaccination.Campaigns;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Who gets which dose when, and what it does. The numbers are worked out by hand. */
class VaccinationTest {
  /** Nothing spreads, so the states show the doses alone. */
  private static final String QUIET =
      """
      days: 30
      regions: [{id: A, population: 1000}, {id: B, population: 400}]
      ages: {groups: {0-59: 3, 60+: 1}, contacts: [[1, 1], [1, 1]]}
      disease: sir
      parameters: {beta: 0, gamma: 1}
      vaccines: {one: {infection: 0.5}, two: {infection: 0.8}, three: {infection: 0.9}}
      initial: [{region: A, state: R, count: 200}]
      """;

  private static final String BUSY =
      """
      disease: seir
      parameters: {beta: 0.8, sigma: 0.7, gamma: 0.3}
      variants:
        old: {arrival: {count: 12, state: I}, lasts: 20}
        new: {transmissibility: 1.4, arrival: {date: 2021-01-07, rate: 1}, protection: {old: {infection: 0.4, spread: 0.3}}}
      vaccines:
        one: {take: 0.8, infection: 0.5}
        two: {infection: 0.9, spread: 0.5, lasts: 10, wanesTo: one}
      interventions:
        - {to: 2021-01-08, vaccination: {vaccine: one, dosesPerDay: 7.5, per: region, delay: 2, later: [{after: 4, vaccine: two, uptake: 0.8}, {after: 3, vaccine: two, dosesPerDay: 2}]}}
      """;

  @TempDir Path folder;

  private static Scenario quiet(String interventions) {
    return Fixtures.scenario(QUIET + "interventions: " + interventions);
  }

  private static double[] daily(Scenario scenario, Engine engine, int region, String measure) {
    Trajectory run = engine.run(scenario.model(), 7);
    return IntStream.range(0, run.days())
        .mapToDouble(day -> run.get(day, region, scenario.measures().find(measure)))
        .toArray();
  }

  private static double[] daily(Scenario scenario, int region, String measure) {
    return daily(scenario, Engine.FAST, region, measure);
  }

  private static Scenario sample(String name) {
    return Fixtures.read(Path.of("src/test/resources/cases", name, "scenario.yaml")).scenario();
  }

  @Test
  void dosesFollowACovariate() {
    assertThat(daily(sample("doses-by-date"), 0, "vaccinations")).containsExactly(10, 40, 90);
    assertThat(daily(sample("doses-by-date"), 0, "V")).endsWith(140);
  }

  @Test
  void aLeakyVaccineCanBeWrittenAsTwoInfections() {
    assertThat(StatUtils.sum(daily(sample("leaky-vaccine"), Engine.MEAN_FIELD, 0, "infections")))
        .isCloseTo(7383, within(0.6));
  }

  @ParameterizedTest
  @EnumSource(names = {"FAST", "PLAIN"})
  void laterDosesGoToTheSamePeopleAfterTheCampaignHasEnded(Engine engine) {
    Scenario scenario =
        quiet(
            "[{to: 2021-01-06, vaccination: {vaccine: one, dosesPerDay: 100, later: [{after: 7,"
                + " vaccine: two, delay: 2}, {after: 10, vaccine: three}]}}]");
    double[] expected = new double[30];
    Stream.of(0, 7, 17).forEach(day -> Arrays.fill(expected, day, day + 3, 100));
    assertThat(daily(scenario, engine, 2, "vaccinations")).isEqualTo(expected);
    assertThat(Arrays.copyOfRange(daily(scenario, engine, 2, "vaccinated_one"), 8, 13))
        .containsExactly(300, 200, 100, 0, 0);
    assertThat(daily(scenario, engine, 2, "vaccinated_two")).endsWith(0);
    assertThat(daily(scenario, engine, 2, "vaccinated_three")).endsWith(300);
    // The recovered are a seventh of the people, and the queue spreads doses evenly.
    assertThat(daily(scenario, engine, 2, "R_three")[29]).isCloseTo(300 / 7.0, within(3.0));
  }

  @Test
  void campaignsThatShareAQueueCallBackTheirOwn() {
    Scenario scenario =
        quiet(
            "[{to: 2021-01-08, vaccination: {vaccine: one, dosesPerDay: 30, later: [{after: 9,"
                + " vaccine: two}]}}, {to: 2021-01-08, vaccination: {vaccine: three, dosesPerDay:"
                + " 50, priority: [60+]}}]");
    assertThat(daily(scenario, 2, "vaccinated_one")).endsWith(0);
    assertThat(daily(scenario, 2, "vaccinated_two")).endsWith(150);
    assertThat(daily(scenario, 2, "vaccinated_three")).endsWith(250);
  }

  @Test
  void thoseWhoMissADoseMissTheRest() {
    Scenario scenario =
        quiet(
            "[{vaccination: {vaccine: one, dosesPerDay: 2000, later: [{after: 1, vaccine: two,"
                + " uptake: 0.6}, {after: 1, vaccine: three, uptake: 0.5}]}}]");
    Chance.assertShare("one dose", (long) daily(scenario, 2, "vaccinated_one")[29], 1400, 0.4);
    Chance.assertShare("three doses", (long) daily(scenario, 2, "vaccinated_three")[29], 1400, 0.3);
  }

  @Test
  void eachRegionMayHaveItsOwnSupplyAndTrigger() {
    String campaign = "vaccination: {vaccine: one, dosesPerDay: population / 160, per: region}";
    assertThat(daily(quiet("[{" + campaign + "}]"), 0, "vaccinations")).startsWith(6, 6, 6, 7);
    assertThat(daily(quiet("[{" + campaign + "}]"), 1, "vaccinations")).startsWith(2, 3, 2, 3);
    Scenario triggered = quiet("[{trigger: {measure: R, on: 100}, " + campaign + "}]");
    assertThat(daily(triggered, 0, "vaccinations")).startsWith(0, 6, 6);
    assertThat(daily(triggered, 1, "vaccinations")).containsOnly(0);
  }

  private Scenario withTable(String text, String options) {
    Fixtures.write(folder.resolve("doses.csv"), text);
    return Fixtures.read(
            Fixtures.write(
                folder.resolve("s.yaml"),
                Fixtures.HEAD
                    + QUIET
                    + "interventions: [{vaccination: {vaccine: one, doses: {file: doses.csv"
                    + options
                    + "}, later: [{after: 2, vaccine: two}]}}]"))
        .scenario();
  }

  @Test
  void aTableGivesDosesByDateRegionAgeAndNumber() {
    Scenario scenario =
        withTable(
            """
            date,region,age,dose,doses
            2021-01-04,A,60+,1,40
            2021-01-05,B,0-59,1,25
            2021-01-07,A,60+,1,5
            2021-01-05,A,60+,2,9
            2021-01-09,A,60+,2,30
            2021-01-09,B,0-59,2,99
            """,
            "");
    assertThat(daily(scenario, 0, "vaccinations.dose1")).startsWith(40, 0, 0, 5, 0, 0);
    assertThat(daily(scenario, 1, "vaccinations.dose1")).startsWith(0, 25, 0, 0, 0, 0);
    // Nobody is due on the second day, and only 25 in B on the sixth.
    assertThat(daily(scenario, 2, "vaccinations.dose2")).startsWith(0, 0, 0, 0, 0, 55, 0);
    Trajectory run = Engine.FAST.run(scenario.model(), 1);
    assertThat(run.get(29, 0, 1, scenario.measures().find("vaccinated_two"))).isEqualTo(30);
    assertThat(run.get(29, 0, 1, scenario.measures().find("vaccinated_one"))).isEqualTo(15);
  }

  @Test
  void weeksAndRunningTotalsAreSpreadOverTheirDays() {
    assertThat(
            daily(
                withTable(
                    "date,doses\n2021-01-04,10\n2021-01-11,700\n", ", period: week, dated: first"),
                2,
                "vaccinations.dose1"))
        .startsWith(1, 1, 2, 1, 2, 1, 2, 100);
    assertThat(
            daily(
                withTable(
                    "date,doses\n2021-01-04,10\n2021-01-07,40\n2021-01-08,35\n2021-01-09,50\n",
                    ", cumulative: true"),
                2,
                "vaccinations.dose1"))
        .startsWith(10, 10, 10, 10, 0, 10, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vaccine: one, dosesPerDay: population / 9                                 | per: region
          vaccine: on, dosesPerDay: 1                                               | Did you mean 'one'
          vaccine: one, to: R, dosesPerDay: 1                                       | Keep one of the two
          to: {I_base: R_one}, dosesPerDay: 1                                       | a dose acts only on states
          vaccine: one, dosesPerDay: 1, later: [{vaccine: two}]                     | 'after' is missing
          vaccine: one, dosesPerDay: 1, later: [{vaccine: two, after: 3, efficacy: t / 99}] | changes with the day
          vaccine: one, doses: 50                                                   | write dosesPerDay
          vaccine: one, doses: [{date: 2021-01-04, doses: -1}]                      | are negative
          vaccine: one, doses: [{date: 2021-01-04, doses: 1}], dosesPerDay: 1       | gives these doses already
          vaccine: one, doses: [{date: 2021-01-04, dose: 2, doses: 1}]              | no first doses
          vaccine: one, doses: [{date: 2021-01-04, dose: first, doses: 1}]          | not the number of a dose
          vaccine: one, doses: [{date: 2021-01-04, dose: 1, doses: 1}, {date: 2021-01-05, dose: 2, doses: 1}] | nothing says what it does
          vaccine: one, doses: [{date: 2021-01-04, region: A, doses: 1}, {date: 2021-01-04, region: all, doses: 1}] | count twice
          """)
  void slipsAreRefusedAtTheirLine(String campaign, String message) {
    assertThatThrownBy(() -> quiet("[{vaccination: {" + campaign + "}}]"))
        .hasMessageContaining(message)
        .hasMessageContaining("line 10");
  }

  @Test
  void dosesThatCannotBeGivenAreNamed() {
    withTable("date,doses\n2021-01-01,7\n2021-01-05,1500\n", "");
    assertThat(Cli.succeed("check", folder.resolve("s.yaml")).err())
        .contains("7 doses are dated before the start", "100 of dose 1 are more than");
    Cli.call("check", folder.resolve("s.yaml"), "--set", "engine=mean-field")
        .assertRefused("cannot represent vaccination");
  }

  @Test
  void seriesOfDosesAgreeBetweenEnginesAndSurviveCopying() {
    Scenario scenario = Towns.of("visit", BUSY, 1);
    Consistency.assertFastAgreesWithPlain(scenario, 60);
    Consistency.assertCopiesGoOnAlike(scenario.model());
    Consistency.assertFreshLuckIsTheSameProcess(scenario, 100);
  }

  @Test
  void armsWithOtherDosesAreTheBaselineUntilTheyBegin() {
    String arm =
        "[{from: 2021-01-12, vaccination: {vaccine: one, dosesPerDay: 40, again: %s, later:"
            + " [{after: %d, vaccine: %s}]}}]";
    Consistency.assertPaired(
        Towns.of(
            "visit",
            BUSY
                + "counterfactuals: {a: %s, b: %s, c: %s, d: %s}\n"
                    .formatted(
                        arm.formatted(true, 2, "two"),
                        arm.formatted(true, 3, "two"),
                        arm.formatted(true, 2, "one"),
                        arm.formatted(false, 2, "two")),
            1),
        8);
  }

  @Test
  void aCheckpointKeepsTheQueues() throws IOException {
    Model model = Towns.of("visit", BUSY, 1).model();
    Snapshot now = new RunSetup(Engine.FAST, model, 3).start().runTo(6).snapshot(1);
    ObjectMapper json = new ObjectMapper();
    assertThat(json.readValue(json.writeValueAsString(now.campaigns()), Campaigns.Saved.class))
        .usingRecursiveComparison()
        .isEqualTo(now.campaigns());
    assertThat(now.campaigns().due()).isNotEmpty();
  }
}
