package io.itinera.cli;

import static io.itinera.cli.CaseFolder.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Fixtures;
import io.itinera.ResultTable;
import io.itinera.Results;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replaying the trips that a scenario already has changes nothing. */
class ReplayTest {
  @TempDir Path folder;

  private double travel(String arm) {
    return Results.open(folder.resolve("out/" + arm))
        .table("totals.csv")
        .where("measure", "infections.travel")
        .number("value");
  }

  @ParameterizedTest
  @ValueSource(strings = {"trips.csv", "copy.csv"})
  void aReplayedTableTakesTheScenariosOptions(String table) throws IOException {
    CaseFolder given = CaseFolder.of("replay-drops-options", folder);
    Files.copy(folder.resolve("trips.csv"), folder.resolve("copy.csv"));
    given.replace("scenario.yaml", "replay: trips.csv", "replay: " + table);
    ok(given.compare("out", "--engine", "mean-field"));
    assertThat(travel("same table")).isEqualTo(travel("baseline")).isCloseTo(709.7, within(0.05));
  }

  @Test
  void unlessItHasItsOwn() throws IOException {
    CaseFolder given = CaseFolder.of("replay-drops-options", folder);
    given.replace(
        "scenario.yaml",
        "replay: trips.csv",
        "replay: {file: trips.csv, symmetrise: false, weekdays: null}");
    ok(given.compare("out", "--engine", "mean-field"));
    assertThat(travel("same table")).isCloseTo(951.0, within(0.05));
  }

  @Test
  void anotherTableIsToldWhatItDoesNotTake() throws IOException {
    CaseFolder given = CaseFolder.of("replay-drops-options", folder);
    Files.copy(folder.resolve("trips.csv"), folder.resolve("copy.csv"));
    given.replace("scenario.yaml", "replay: trips.csv", "replay: copy.csv");
    assertThat(ok(given.compare("out", "mobility.period=week", "--engine", "mean-field")).err())
        .contains("read without the", "period");
  }

  @Test
  void aRegressionsForecastReadsAnotherTableAsItsOwn() throws IOException {
    CaseFolder given = CaseFolder.of("replay-drops-options", folder);
    Files.copy(folder.resolve("trips.csv"), folder.resolve("copy.csv"));
    SplittableRandom random = new SplittableRandom(3);
    StringBuilder cases = new StringBuilder("date,region,cases\n");
    for (int day = 0; day < 20; day++) {
      for (String region : List.of("Alder", "Birch")) {
        cases.append(
            LocalDate.of(2021, 1, 4).plusDays(day)
                + ","
                + region
                + ","
                + (3 * day + random.nextInt(5))
                + "\n");
      }
    }
    Fixtures.write(folder.resolve("cases.csv"), cases.toString());
    Fixtures.write(
        folder.resolve("fit.yaml"),
        """
        format: 1
        model: endemic-epidemic
        family: poisson
        regions: [{id: Alder, population: 10000}, {id: Birch, population: 5000}]
        observed: cases.csv
        measure: cases
        endemic: {}
        between: {}
        weights: {file: trips.csv, symmetrise: true}
        forecast: {to: 2021-01-26, mobility: {copy: copy.csv, one way: {file: copy.csv, symmetrise: false}}}
        """);
    ok(given.call("fit", "fit.yaml", "out"));
    ResultTable forecast = Results.open(folder.resolve("out")).table("forecast.csv");
    assertThat(forecast.where("mobility", "observed").numbers("mean"))
        .isEqualTo(forecast.where("mobility", "copy").numbers("mean"))
        .isNotEqualTo(forecast.where("mobility", "one way").numbers("mean"));
    given
        .call("fit", "fit.yaml", "bad", "forecast.mobility.copy.power=2")
        .assertRefused("belong to the fitted model");
  }

  @ParameterizedTest
  @CsvSource({"trips.csv, dated.csv", "dated.csv, trips.csv"})
  void aWeeklyForecastTakesTheSameTripsAlikeWithDatesAndWithout(String fitted, String other)
      throws IOException {
    CaseFolder given = CaseFolder.of("replay-drops-options", folder);
    String rows = "origin,destination,trips\nAlder,Birch,64\nBirch,Alder,32\n";
    Fixtures.write(folder.resolve("trips.csv"), rows);
    Fixtures.write(
        folder.resolve("dated.csv"), "date," + rows.replaceAll("\n(?=.)", "\n2021-01-04,"));
    StringBuilder cases = new StringBuilder("date,region,cases\n");
    for (int week = 0; week < 12; week++) {
      LocalDate monday = LocalDate.of(2021, 1, 4).plusWeeks(week);
      cases.append(monday + ",Alder," + (20 + 9 * week) + "\n");
      cases.append(monday + ",Birch," + (25 + 14 * week) + "\n");
    }
    Fixtures.write(folder.resolve("cases.csv"), cases.toString());
    Fixtures.write(
        folder.resolve("fit.yaml"),
        """
        format: 1
        model: endemic-epidemic
        family: poisson
        regions: [{id: Alder, population: 10000}, {id: Birch, population: 5000}]
        observed: {file: cases.csv, period: week}
        measure: cases
        endemic: {}
        between: {}
        weights: %s
        forecast: {to: 2021-04-11, mobility: {same: %s}}
        """
            .formatted(fitted, other));
    ok(given.call("fit", "fit.yaml", "out"));
    ResultTable forecast = Results.open(folder.resolve("out")).table("forecast.csv");
    assertThat(forecast.where("mobility", "same").numbers("mean"))
        .isEqualTo(forecast.where("mobility", "observed").numbers("mean"));
  }

  @Property(seed = "16", tries = 25, shrinking = ShrinkingMode.OFF)
  void noWayOfReplayingThemChangesAnything(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String rows =
        IntStream.range(0, 28)
            .mapToObj(
                day ->
                    "{date: "
                        + LocalDate.of(2021, 1, 4).plusDays(day)
                        + ", origin: a, destination: b, trips: "
                        + random.nextInt(900)
                        + "}")
            .collect(Collectors.joining(", ", "[", "]"));
    String options =
        Stream.of(
                "symmetrise: true",
                "weekdays: [1, 2, 1, 1, 1, 0.5, 0]",
                "smooth: 5",
                "period: week",
                "index: [{date: 2021-01-04, index: 1}, {date: 2021-01-15, index: 0.4}]")
            .filter(option -> random.nextBoolean())
            .map(option -> ", " + option)
            .collect(Collectors.joining());
    String dates = "from: 2021-01-12, to: 2021-01-20";
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 28
            regions: [{id: a, population: 10000}, {id: b, population: 5000}]
            disease: sir
            parameters: {beta: 0.5, gamma: 0.25}
            initial: [{region: a, state: I, count: 20}]
            mobility: {rows: ROWS OPTIONS}
            counterfactuals:
              table: [{mobility: {replay: {rows: ROWS}}}]
              period: [{DATES, mobility: {replay: {DATES}}}]
              both: [{DATES, mobility: {replay: {rows: ROWS, DATES}}}]
              day: [{from: 2021-01-12, to: 2021-01-12, mobility: {freeze: 2021-01-12}}]
            """
                .replace("ROWS", rows)
                .replace("OPTIONS", options)
                .replace("DATES", dates));
    int travel = scenario.measures().infections(Route.TRAVEL);
    for (String name : scenario.counterfactuals().keySet()) {
      assertThat(Fixtures.solve(scenario.counterfactual(name)).total(2, travel))
          .as(name + options)
          .isCloseTo(Fixtures.solve(scenario).total(2, travel), withinPercentage(1e-6));
    }
  }
}
