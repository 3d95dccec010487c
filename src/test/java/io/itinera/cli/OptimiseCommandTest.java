package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Itinera;
import io.itinera.ResultTable;
import io.itinera.Results;
import io.itinera.Thorough;
import io.itinera.config.document.Overrides;
import io.itinera.config.experiment.OptimisationFile;
import io.itinera.execute.Progress;
import io.itinera.experiment.optimise.Optimisation;
import io.itinera.experiment.optimise.RunLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches from the command line. All the numbers are made up. */
class OptimiseCommandTest {
  private static final String SCENARIO =
      """
      days: 60
      engine: mean-field
      regions: [{id: a, population: 1500}, {id: b, population: 500}]
      mobility: {rows: [{origin: a, destination: b, trips: 100}], symmetrise: true}
      disease: sir
      parameters: {beta: 0.8, gamma: 0.3, kept: 0.5}
      initial: [{region: a, state: I, count: 30}]
      interventions:
        - {name: stay home, from: 2021-01-08, to: 2021-01-17, contacts: {scale: kept}}
        - {from: 2021-01-10, regions: [b], parameters: {beta: {scale: 0.9}}}
        - {from: 2021-01-12, to: 2021-01-14, parameters: {beta: 0.7}}
      counterfactuals:
        border: [{from: 2021-01-05, mobility: {scale: 0.5}}]
      """;
  private static final String SHIFT = "vary: {'interventions[0].shift': {from: -4, to: 20}}\n";
  private static final String[] FILES = {
    "policies.csv", "finalists.csv", "best.csv", "best.yaml", "report.html"
  };

  @TempDir Path folder;

  @BeforeEach
  void write() {
    Fixtures.write(folder.resolve("s.yaml"), Fixtures.HEAD + SCENARIO);
  }

  private Cli call(String yaml, String out, Object... more) {
    Path file =
        Fixtures.write(
            folder.resolve("o.yaml"),
            "format: 1\nscenario: s.yaml\n"
                + yaml
                + (yaml.contains("budget") ? "" : "\nbudget: 40"));
    return Cli.call(
        Stream.concat(Stream.of("optimise", file, "--out", folder.resolve(out)), Stream.of(more))
            .toArray());
  }

  private Results search(String yaml, String out, Object... more) {
    Cli call = call(yaml, out, more);
    assertThat(call.code()).as(call.err()).isZero();
    return Results.open(folder.resolve(out));
  }

  /** The share is that of an independent solution of the published problem. */
  @Test
  void theMeanFieldFindsThePublishedLockdown() {
    Results results =
        Itinera.load(Path.of("scenarios/optimal-lockdown-start.yaml"))
            .set("engine", "mean-field")
            .set("budget", 40)
            .optimise(folder.resolve("out"));
    ResultTable best = results.table("best.csv");
    assertThat(best.texts("interventions[0].shift")).containsExactly("14");
    assertThat(best.number("infections") / 1e6).isCloseTo(0.59505, within(2e-5));
    assertThat(results.table("policies.csv").size()).isLessThan(40);
    assertThat(results.warnings()).isEmpty();
  }

  /** The objective is a known function of the inputs, whose least value is 0. */
  @Test
  @Thorough
  void numbersDatesChoicesAndASplitAreFoundTogether() {
    ResultTable best =
        search(
                """
                set: {days: 2}
                vary:
                  kept: {from: 0.01, to: 1, log: true}
                  interventions[2].from: {from: 2021-01-04, to: 2021-01-14}
                  interventions[1].parameters.beta.scale: [0.9, 0.1, 0.5, 0.3]
                  supply: {total: 1, among: [beta, gamma, "interventions[2].parameters.beta"]}
                costs:
                  split: abs(beta - 0.2) + abs(gamma - 0.5)
                  rest: abs(log(kept / 0.1)) + abs(interventions[2].from - 7) / 5
                minimise: split + rest + abs(interventions[1].parameters.beta.scale - 0.5)
                budget: 600
                """,
                "out")
            .table("best.csv");
    assertThat(best.texts("interventions[2].from")).containsExactly("2021-01-11");
    assertThat(best.number("interventions[1].parameters.beta.scale")).isEqualTo(0.5);
    // About a hundredth of each range.
    assertThat(best.number("objective")).isLessThan(0.05);
    assertThat(
            best.number("beta")
                + best.number("gamma")
                + best.number("interventions[2].parameters.beta"))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void theFrontIsThatOfAWholeSweep() {
    String vary =
        "vary: {'interventions[0].to': {from: 2021-01-08, to: 2021-01-28, steps: 6}, kept: [0.2,"
            + " 0.4, 0.6]}\n";
    ResultTable front =
        search(vary + "minimise: [infections, days.stay_home]\nbudget: 100", "out")
            .table("best.csv");
    ResultTable sweep =
        Itinera.load(
                Fixtures.write(folder.resolve("w.yaml"), "format: 1\nscenario: s.yaml\n" + vary))
            .sweep(folder.resolve("sweep"))
            .table("sweep.csv");
    List<Double> expected = new ArrayList<>();
    for (String end : sweep.texts("interventions[0].to").stream().distinct().toList()) {
      double least = StatUtils.min(sweep.where("interventions[0].to", end).numbers("infections"));
      if (expected.isEmpty() || least < expected.get(0)) {
        expected.add(0, least);
      }
    }
    assertThat(front.numbers("infections"))
        .hasSizeGreaterThan(2)
        .containsExactly(expected.stream().mapToDouble(x -> x).toArray());
    assertThat(front.numbers("days.stay_home")).endsWith(5, 1);
  }

  @Test
  void burdensAreCountedForThoseWhoBearThem() {
    Results results =
        search(
            """
            set:
              interventions[0]: {name: shut, to: 2021-02-10, trigger: {measure: I, on: 9000, days: 1, delay: 2}, contacts: {scale: kept}}
              interventions[1].name: clinic
            vary: {kept: [0.7, 0.8]}
            costs: {a: days.clinic, b: personDays.clinic, c: personDays.I, d: personDays.shut, e: peak.I}
            minimise: infections
            """,
            "out");
    ResultTable best = results.table("best.csv");
    assertThat(best.number("a")).isEqualTo(54);
    assertThat(best.number("b")).isEqualTo(54 * 500);
    Cli.succeed("compare", folder.resolve("out/best.yaml"), "--out", folder.resolve("again"));
    ResultTable ill =
        Results.open(folder.resolve("again/best")).table("summary.csv").where("measure", "I");
    double[] all = ill.where("region", "all").numbers("mean");
    assertThat(best.number("c")).isCloseTo(StatUtils.sum(all), within(1e-3));
    assertThat(best.number("e")).isCloseTo(StatUtils.max(all), within(1e-5));
    // A day at 9% of the residents shuts the region three days later, up to day 37.
    ToDoubleBiFunction<String, Integer> shut =
        (region, people) ->
            (double) people
                * (double)
                    Arrays.stream(ill.where("region", region).numbers("mean"), 0, 35)
                        .filter(count -> count >= 0.09 * people)
                        .count();
    assertThat(best.number("d"))
        .isPositive()
        .isEqualTo(shut.applyAsDouble("a", 1500) + shut.applyAsDouble("b", 500));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SHIFT,
        "set: {'interventions[0].shift': 2}\n" + SHIFT,
        "vary: {kept: [0.2, 0.3], beta: [0.6, 0.7]}",
        "vary: {'interventions[1].parameters.beta.scale': [0.2, 0.3], 'interventions[0].regions':"
            + " [a, b]}",
        "counterfactual: border\n"
            + "vary: {'counterfactuals.border[0].mobility.scale': [0, 0.1], 'interventions[0].to':"
            + " [2021-01-20, 2021-01-21]}",
        "set: {gamma: 0.25, mobility.rows: null, 'interventions[0].mobility': {replay: trips.csv},"
            + " mobility.file: trips.csv}\n"
            + "vary: {'interventions[0].from': [2021-01-06, 2021-01-09]}"
      })
  void compareRunsTheBestPolicy(String yaml) {
    Fixtures.write(folder.resolve("trips.csv"), "origin,destination,trips\na,b,300\nb,a,300\n");
    double infections =
        search(yaml + "\nminimise: infections\nbudget: 12", "deep/out")
            .table("best.csv")
            .number("infections");
    Cli.succeed("compare", folder.resolve("deep/out/best.yaml"), "--out", folder.resolve("again"));
    assertThat(
            Results.open(folder.resolve("again/best"))
                .table("totals.csv")
                .where("measure", "infections")
                .number("value"))
        .isCloseTo(infections, within(1e-5));
    assertThat(folder.resolve("again/border")).doesNotExist();
  }

  @Test
  void threadsAndAKillChangeNothing() throws IOException {
    String yaml =
        SHIFT
            + "engine: fast\n"
            + "minimise: infections\n"
            + "require: [{that: peak.I < 500, probability: 0.7}]\n"
            + "budget: 150";
    Results whole = search(yaml, "one", "--threads", 1);
    assertThat(whole.number("run.json", "/searchRuns") + whole.number("run.json", "/freshRuns"))
        .isBetween(100.0, 150.0);
    assertThat(whole.table("policies.csv").numbers("runs"))
        .as("some are dropped early")
        .contains(2, StatUtils.max(whole.table("policies.csv").numbers("runs")));
    search(yaml, "three", "--threads", 3);
    Cli.assertSameFiles(folder.resolve("one"), folder.resolve("three"), FILES);

    Path runs = folder.resolve("three/search/runs.jsonl");
    List<String> lines = Files.readAllLines(runs);
    Files.writeString(runs, String.join("\n", lines.subList(0, 41)).replaceFirst(".{9}$", ""));
    Files.delete(folder.resolve("three/run.json"));
    for (String name : FILES) {
      Files.delete(folder.resolve("three").resolve(name));
    }
    call(yaml, "three").assertRefused("an earlier search", "--resume");
    call(yaml, "three", "--resume", "--set", "gamma=0.4").assertRefused("has changed");
    assertThat(search(yaml, "three", "--resume").number("run.json", "/resumedRuns")).isEqualTo(40);
    Cli.assertSameFiles(folder.resolve("one"), folder.resolve("three"), FILES);
  }

  @Test
  void whenNothingMeetsTheRequirementsThereIsNoBest() {
    Cli call = call(SHIFT + "minimise: infections\nrequire: peak.I <= 5", "out");
    assertThat(call.out()).contains("No policy that was tried meets the requirements");
    Results results = Results.open(folder.resolve("out"));
    assertThat(results.table("best.csv").size()).isZero();
    assertThat(results.files()).doesNotContain("best.yaml");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vary: {kept: {from: 0.7, to: 0.9}}                                   | kept is at the end of its range, 0.7
          vary: {kept: [0.2, 0.3]}; set: {days: 25}                            | pushed past the last day
          vary: {kept: [0.3, 0.4]}; set: {'interventions[0].to': 2021-02-20, days: 45} | contacts are still cut
          vary: {'interventions[0].shift': [70, 80, 90]}                       | Every policy gave the same result
          vary: {'interventions[0].from': [2021-01-05, 2021-01-20], 'interventions[0].to': [2021-01-10, 2021-01-25]} | refused 1 of the policies
          vary: {kept: [0.2, 0.3]}; engine: fast; require: peak.I < 1000       | it takes 32 to show a probability of 0.95
          """)
  void aDoubtfulResultSaysSo(String yaml, String caution) throws IOException {
    Results results = search(yaml.replace("; ", "\n") + "\nminimise: infections", "out");
    assertThat(String.join(" ", results.warnings())).contains(caution);
    assertThat(Files.readString(folder.resolve("out/report.html"))).contains(caution);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minimise: infectoins                          | Did you mean 'infections'
          minimise: peak.I +                            | of 'peak.I +'
          minimise: [S, I, R]                           | one objective, or two
          minimise: 3                                   | the same for every policy
          minimise: 1 / infections.imported             | infections.imported is 0
          require: peak.I                               | compares nothing
          require: {that: S > 3, chance: 0.9}           | unknown key 'chance'
          require: {that: S > 3, probability: 1}; engine: fast | always holds
          costs: {S: 3}                                 | cannot name a cost
          costs: {x: y, y: 1}                           | unknown outcome, input or cost 'y'
          vary: {days: [30, 40]}                        | no policy can set it
          vary: {bet: [0.3, 0.4]}                       | Did you mean 'beta'
          vary: {beta: {from: 0.3, to: 0.3}}            | nothing to vary
          vary: {beta: [1, 2], x: {total: 1, among: [parameters.beta, gamma]}} | varied twice
          vary: {x: {total: 1, among: [gamma]}}         | nothing to split
          vary: {'interventions[0].regions': [a, b]}; minimise: interventions[0].regions | not all numbers
          vary: {'counterfactuals.border[0].shift': [1, 2]} | does not run this counterfactual
          replicates: 30; engine: fast                  | a budget of at least 120
          budget: 3                                     | out of range
          """)
  void aSlipIsRefusedWithItsPlace(String yaml, String cause) {
    call(
            yaml.replace("; ", "\n")
                + "\n"
                + (yaml.contains("vary") ? "" : SHIFT)
                + (yaml.contains("minimise") ? "" : "minimise: infections"),
            "out")
        .assertRefused("o.yaml, line", cause);
  }

  @Test
  void otherCommandsKnowTheKind() {
    call(SHIFT + "minimise: infections", "out", "--set", "interventions[0].shift=3")
        .assertRefused("the search varies this");
    Cli.call("sweep", folder.resolve("o.yaml"))
        .assertRefused("an optimisation", "itinera optimise");
    assertThat(Cli.succeed("check", folder.resolve("o.yaml")).out())
        .contains("25 values from -4 to 20", "is valid");
  }

  @Test
  void everyPolicyMeetsThePosteriorByWeight() {
    Fixtures.write(folder.resolve("fit/posterior.csv"), "weight,gamma\n0.25,0.2\n0.75,0.5\n");
    Path fit = folder.resolve("fit");
    Results results =
        search(
            "vary: {'interventions[0].shift': [0, 5]}\n"
                + "minimise: infections\n"
                + "replicates: 8\n"
                + "budget: 48",
            "out",
            "--posterior",
            fit);
    double[][] alone = new double[2][2];
    for (int policy = 0; policy < 2; policy++) {
      for (int draw = 0; draw < 2; draw++) {
        alone[policy][draw] =
            Fixtures.solve(
                    Fixtures.scenario(
                        SCENARIO,
                        "interventions[0].shift=" + 5 * policy,
                        "gamma=" + (draw == 0 ? 0.2 : 0.5)))
                .total(2, 3);
      }
    }
    for (int policy = 0; policy < 2; policy++) {
      ResultTable row =
          results.table("finalists.csv").where("interventions[0].shift", "" + 5 * policy);
      assertThat(row.number("infections"))
          .isCloseTo(0.25 * alone[policy][0] + 0.75 * alone[policy][1], within(1e-4));
      assertThat(row.number("wins"))
          .isEqualTo(
              (alone[policy][0] < alone[1 - policy][0] ? 0.25 : 0)
                  + (alone[policy][1] < alone[1 - policy][1] ? 0.75 : 0));
    }
    call("vary: {gamma: [1, 2]}\nminimise: S", "other", "--posterior", fit)
        .assertRefused("comes from the posterior");
  }

  /** Reports up to the fit's end are the fitted runs' own, and the futures are new. */
  @ParameterizedTest
  @ValueSource(strings = {"abc-rejection", "particle-filter"})
  @Thorough
  void aFittedPastIsReplayedUnderEveryPolicy(String method) {
    boolean filter = method.equals("particle-filter");
    Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + """
            days: 28
            regions: [{id: a, population: 900}, {id: b, population: 600}]
            disease: sir
            drift: {wander: {sd: 0.2}}
            parameters: {beta: base * wander, base: 0.4, gamma: 0.3}
            initial: [{region: all, state: I, count: 40}]
            reporting: {removals: {probability: 0.5, dispersion: 0.05}}
            interventions: [{from: 2021-01-18, contacts: {scale: 1}}]
            """);
    Fixtures.write(
        folder.resolve("o.csv"),
        "date,region,removals\n"
            + "2021-01-04,a,35\n"
            + "2021-01-04,b,20\n"
            + "2021-01-11,a,60\n"
            + "2021-01-11,b,25\n");
    Results fit =
        Itinera.load(
                Fixtures.write(
                    folder.resolve("c.yaml"),
                    "format: 1\n"
                        + "scenario: s.yaml\n"
                        + "observed: {file: o.csv, period: week}\n"
                        + "replicates: 2\n"
                        + "method: "
                        + method
                        + (filter
                            ? "\nparticles: 12\nbudget: 12"
                            : "\nparticles: 10\nbudget: 60\npriors: {base: 'uniform(0.2, 0.6)'}")))
            .calibrate(folder.resolve("fit"));
    Results results =
        search(
            "vary: {'interventions[0].contacts.scale': [0, 1]}\n"
                + "minimise: infections\n"
                + "replicates: 60\n"
                + "budget: 360",
            "out",
            "--posterior",
            fit.folder());
    Results compared =
        Itinera.load(folder.resolve("out/best.yaml"))
            .set("replicates", 60)
            .compare(folder.resolve("again"), fit);
    assertThat(results.table("best.csv").number("interventions[0].contacts.scale")).isZero();
    for (Map.Entry<String, String> arm : Map.of("0", "best", "1", "baseline").entrySet()) {
      double[] totals =
          Results.open(compared.folder().resolve(arm.getValue()))
              .table("totals.csv")
              .where("measure", "infections")
              .numbers("value");
      assertThat(
              results
                  .table("finalists.csv")
                  .where("interventions[0].contacts.scale", arm.getKey())
                  .number("infections"))
          .isCloseTo(
              StatUtils.mean(totals),
              within(Chance.ERRORS * Math.sqrt(2 * StatUtils.variance(totals) / totals.length)));
    }
    // With no contacts after the fit, a run's total is that of one of the few fitted pasts.
    Set<Double> pasts =
        Arrays.stream(
                Results.open(compared.folder().resolve("best"))
                    .table("totals.csv")
                    .where("measure", "infections")
                    .numbers("value"))
            .boxed()
            .collect(Collectors.toSet());
    Optimisation problem =
        OptimisationFile.read(
                folder.resolve("o.yaml"), fit.folder(), Overrides.NONE, Fixtures.inputs())
            .optimisation();
    assertThat(
            problem
                .run(Fixtures.CORES, Progress.SILENT, RunLog.NONE)
                .finalists()
                .get(0)
                .scores()
                .column(0))
        .isNotEmpty()
        .containsOnly(pasts.toArray(Double[]::new));
  }
}
