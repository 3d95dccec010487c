package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.Itinera;
import io.itinera.Thorough;
import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.model.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings through the commands. */
class SettingsCommandTest {
  private static final String TOWNS =
      Fixtures.HEAD
          + """
          days: 28
          replicates: 4
          regions: [{id: a, population: 1200}, {id: b, population: 1200}]
          settings:
            community: {weight: 0.5}
            home: {kind: household, sizes: {2: 1, 4: 1}}
            work: {kind: group, sizes: 10, weight: atWork, weekdays: [1, 1, 1, 1, 1, 0, 0], commuters: [{origin: a, destination: b, trips: 100}]}
          disease: sir
          parameters: {beta: 0.15, gamma: 0.25, atWork: 2}
          initial: [{region: all, state: I, count: 60}]
          reporting: {infections: {probability: 0.8, dispersion: 0.01}}
          counterfactuals:
            shut: [{from: 2021-01-11, to: 2021-01-24, settings: {work: closed}}]
          """;

  @TempDir Path folder;

  private Path scenario(String text) {
    return Fixtures.write(folder.resolve("towns.yaml"), text);
  }

  private static double sum(
      List<Map<String, String>> rows,
      String key,
      String value,
      ToDoubleFunction<Map<String, String>> term) {
    return rows.stream().filter(row -> row.get(key).equals(value)).mapToDouble(term).sum();
  }

  @Test
  void finalSizesAndTheLineListAccountForEverybodyOnAnyNumberOfThreads() {
    Path out = folder.resolve("out");
    Cli call = Cli.succeed("run", scenario(TOWNS), "--final-sizes", "--line-list", "--out", out);
    assertThat(call.out())
        .containsPattern("secondary attack rate is [\\d.]+% in 'home', [\\d.]+% in 'work'");
    List<Map<String, String>> totals = Fixtures.rows(out.resolve("totals.csv"));
    List<Map<String, String>> sizes = Fixtures.rows(out.resolve("final-sizes.csv"));
    List<Map<String, String>> infections = Fixtures.rows(out.resolve("line-list.csv"));
    for (String setting : List.of("home", "work")) {
      assertThat(
              sum(
                  sizes,
                  "setting",
                  setting,
                  row -> Fixtures.number(row, "groups") * Fixtures.number(row, "size")))
          .isEqualTo(2400);
      assertThat(
              sum(
                  sizes,
                  "setting",
                  setting,
                  row -> Fixtures.number(row, "groups") * Fixtures.number(row, "infected")))
          .isEqualTo(60 + infections.size() / 4.0);
      assertThat(sum(infections, "setting", setting, row -> 1))
          .isPositive()
          .isEqualTo(
              sum(
                  totals,
                  "measure",
                  "infections." + setting,
                  row -> Fixtures.number(row, "value")));
    }
    Path single = folder.resolve("single");
    Itinera.load(scenario(TOWNS)).threads(1).finalSizes().run(single);
    Cli.assertSameFiles(out, single, "summary.csv", "final-sizes.csv", "attack-rates.csv");
    Cli.call("run", "scenarios/five-towns.yaml", "--final-sizes", "--out", folder.resolve("none"))
        .assertRefused("--final-sizes", "no households");
  }

  @Test
  void aComparisonGivesWhatIsAvertedForEachDayLost() {
    Path out = folder.resolve("out");
    Cli.succeed("compare", scenario(TOWNS), "--out", out);
    Map<String, String> cost = Fixtures.rows(out.resolve("costs.csv")).get(0);
    double averted =
        (sum(
                    Fixtures.rows(out.resolve("baseline/totals.csv")),
                    "measure",
                    "infections",
                    row -> Fixtures.number(row, "value"))
                - sum(
                    Fixtures.rows(out.resolve("shut/totals.csv")),
                    "measure",
                    "infections",
                    row -> Fixtures.number(row, "value")))
            / 4;
    assertThat(Fixtures.number(cost, "daysLost")).isEqualTo(10 * 2400);
    assertThat(Fixtures.number(cost, "avertedPerDayLost"))
        .isPositive()
        .isCloseTo(averted / 24_000, within(1e-6))
        .isStrictlyBetween(Fixtures.number(cost, "low"), Fixtures.number(cost, "high"));
  }

  @Test
  void aSweepVariesWeightsAndTheShareAway() {
    scenario(TOWNS + "interventions: [{settings: {work: {away: 0}}}]");
    Path sweep =
        Fixtures.write(
            folder.resolve("sweep.yaml"),
            """
            format: 1
            scenario: towns.yaml
            vary: {settings.home.weight: [0, 1], "interventions[0].settings.work.away": [0, 1]}
            """);
    Cli.succeed("sweep", sweep, "--out", folder.resolve("out"));
    List<Map<String, String>> rows = Fixtures.rows(folder.resolve("out/sweep.csv"));
    assertThat(rows)
        .hasSize(16)
        .allSatisfy(
            row -> {
              assertThat(Fixtures.number(row, "infections.home") > 0)
                  .isEqualTo(row.get("settings.home.weight").equals("1"));
              assertThat(Fixtures.number(row, "infections.work") > 0)
                  .isEqualTo(row.get("interventions[0].settings.work.away").equals("0"));
            });
  }

  @Test
  @Thorough
  void aFilterFindsTheWeightOfASettingAndItsPosteriorCanBeCompared() {
    Path file =
        scenario(
            TOWNS.replace("beta: 0.15", "beta: 0.15 * wander") + "drift: {wander: {sd: 0.02}}");
    Scenario truth = Fixtures.read(file).scenario();
    Trajectory run = Engine.FAST.run(truth.model(), 7);
    StringBuilder counts = new StringBuilder("date,region,infections\n");
    for (int day = 0; day < 28; day += 7) {
      for (int region = 0; region < 2; region++) {
        counts.append(
            "%s,%s,%.0f\n"
                .formatted(
                    truth.timeline().date(day),
                    truth.regions().id(region),
                    run.sum(day, day + 7, region, truth.measures().find("infections.reported"))));
      }
    }
    Fixtures.write(folder.resolve("counts.csv"), counts.toString());
    Path calibration =
        Fixtures.write(
            folder.resolve("fit.yaml"),
            """
            format: 1
            scenario: towns.yaml
            observed: {file: counts.csv, period: week}
            priors: {settings.work.weight: "uniform(0, 6)"}
            method: particle-mcmc
            particles: 12
            budget: 3600
            """);
    Path fit = folder.resolve("fit");
    Cli.succeed("calibrate", calibration, "--out", fit);
    Map<String, String> weight = Fixtures.rows(fit.resolve("estimates.csv")).get(0);
    assertThat(2.0).isBetween(Fixtures.number(weight, "q025"), Fixtures.number(weight, "q975"));
    assertThat(Fixtures.number(weight, "q975") - Fixtures.number(weight, "q025")).isLessThan(2);
    Cli.succeed("compare", file, "--posterior", fit, "--out", folder.resolve("out"));
    assertThat(Fixtures.number(Fixtures.rows(folder.resolve("out/costs.csv")).get(0), "averted"))
        .isPositive();
  }
}
