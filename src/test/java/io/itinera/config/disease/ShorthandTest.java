package io.itinera.config.disease;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.cli.Cli;
import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.experiment.goal.PolicyOutcomes;
import io.itinera.model.Scenario;
import io.itinera.stats.reproduction.NextGeneration;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variants and vaccines against closed forms, and against graphs that are written out by hand. */
class ShorthandTest {
  private static final String TOWN = "days: 300\nregions: [{id: A, population: 10000}]\n";
  private static final String SIR =
      TOWN
          + "disease: sir\n"
          + "parameters: {beta: 0.75, gamma: 0.25}\n"
          + "initial: [{state: I, count: 20}]\n";

  @TempDir Path folder;

  private static double total(Scenario scenario, String measure) {
    return Fixtures.solve(scenario).total(0, scenario.measures().find(measure));
  }

  private static double on(int day, Scenario scenario, String measure) {
    return Fixtures.solve(scenario).get(day, 0, scenario.measures().find(measure));
  }

  private static double root(DoubleUnaryOperator equation) {
    return DoubleStream.iterate(10_000, equation).skip(2000).findFirst().orElseThrow();
  }

  /** With R0 = 3 and 20 first cases, half of the people have a vaccine of efficacy 0.6. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "infection: 0.6 | 1 | 0.4",
        "take: 0.6, infection: 1 | 0.6 | 0",
        "take: 0.75, infection: 0.8 | 0.75 | 0.2"
      })
  void leakyAndAllOrNothingVaccinesHaveTheirOwnFinalSizes(
      String vaccine, double take, double left) {
    DoubleBinaryOperator equation =
        (vaccinated, z) ->
            (9980 - take * vaccinated) * -Math.expm1(-3 * (z + 20) / 10_000)
                + take * vaccinated * -Math.expm1(-3 * left * (z + 20) / 10_000);
    assertThat(
            total(
                Fixtures.scenario(
                    SIR + "vaccines: {jab: {" + vaccine + ", initial: {count: 5000}}}"),
                "infections"))
        .isCloseTo(root(z -> equation.applyAsDouble(5000, z)), within(0.01));
    // Ten of the campaign's doses fall on the first cases.
    Scenario dosed =
        Fixtures.scenario(
            SIR
                + "vaccines: {jab: {"
                + vaccine
                + "}}\n"
                + "interventions: [{to: 2021-01-04, vaccination: {vaccine: jab, dosesPerDay:"
                + " 5000}}]");
    Chance.assertMean(
        "infections",
        Fixtures.run(dosed, Engine.FAST, 60)
            .each(run -> run.total(0, dosed.measures().infections())),
        root(z -> equation.applyAsDouble(4990, z)));
  }

  @Test
  void protectionAgainstSpreadLowersWhatTheVaccinatedPassOn() {
    // Everybody runs the same risk, so 5,000 of 9,980 infections are of the vaccinated.
    assertThat(
            total(
                Fixtures.scenario(SIR + "vaccines: {jab: {spread: 0.8, initial: {count: 5000}}}"),
                "infections"))
        .isCloseTo(
            root(z -> 9980 * -Math.expm1(-3 * (20 + z * (4980 + 0.2 * 5000) / 9980) / 10_000)),
            within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rate: 0.02                                                      | rate: 0.18
          probability: 0.1, duration: {distribution: exponential, mean: 5} | duration: {distribution: exponential, mean: 5}
          duration: {distribution: exponential, mean: 5}                   | probability: 0.9, duration: {distribution: exponential, mean: 5}
          """)
  void severityMultipliesTheChanceAndLeavesTheStay(String dying, String recovering) {
    Scenario scenario =
        Fixtures.scenario(
            TOWN
                + """
                disease:
                  states: [S, I, R, D]
                  infection: {from: S, to: I, by: {I: 0.5}}
                  transitions: [{from: I, to: D, counts: deaths, %s}, {from: I, to: R, %s}]
                  variants:
                    mild: {transmissibility: 0, severity: 0.5, arrival: {count: 100}}
                    lethal: {transmissibility: 0, severity: 30, arrival: {count: 100}}
                    grave: {severity: 3, arrival: {count: 100}, protection: {mild: {infection: 0, severe: 0.9}}}
                vaccines: {jab: {severe: 0.6, initial: {count: 4000}}}
                """
                    .formatted(dying, recovering));
    assertThat(total(scenario, "deaths_mild")).isCloseTo(5, within(1e-4));
    assertThat(total(scenario, "deaths_lethal")).isCloseTo(100, within(1e-4));
    assertThat(on(4, scenario, "I_lethal")).isCloseTo(100 / Math.E, within(1e-4));
    // Person-days over the mean stay of 5 are the people who passed through.
    Map<String, Double> fatality =
        Map.of("I_grave_base", 0.3, "I_grave_jab", 0.12, "I_grave_after_mild", 0.03);
    double expected =
        fatality.entrySet().stream()
            .mapToDouble(path -> path.getValue() * total(scenario, path.getKey()) / 5)
            .sum();
    // Counts at midnight miss half a day of the first cases.
    assertThat(total(scenario, "deaths_grave"))
        .isCloseTo(expected + 0.3 * 100 * 0.5 / 5, within(0.2));
    assertThat(total(scenario, "I_grave_after_mild")).isGreaterThan(100);
  }

  @Test
  void protectionWanesStepByStep() {
    Scenario scenario =
        Fixtures.scenario(
            TOWN
                + """
                disease: {preset: sir, variants: {old: {lasts: 50, arrival: {state: R, count: 1000}}}}
                parameters: {beta: 1, gamma: 1}
                vaccines: {weak: {infection: 0.2, lasts: 20}, strong: {infection: 0.9, lasts: 20, wanesTo: weak, initial: {count: 1000}}}
                """);
    assertThat(on(39, scenario, "vaccinated_strong")).isCloseTo(1000 * Math.exp(-2), within(1e-4));
    assertThat(on(39, scenario, "vaccinated_weak")).isCloseTo(2000 * Math.exp(-2), within(1e-4));
    assertThat(on(49, scenario, "R")).isCloseTo(1000 / Math.E, within(1e-4));
  }

  private static final String TWO =
      TOWN
          + """
          disease: seir
          parameters: {beta: 0.4, sigma: 0.5, gamma: 0.25}
          variants:
            old: {arrival: {count: 20, state: I}}
            new: {transmissibility: 1.7, arrival: {date: 2021-03-01, rate: 2, to: 2021-03-10}, protection: {old: 0.75, jab: 0.5}}
          vaccines: {jab: {infection: 0.8, initial: {count: 3000}}}
          """;

  @Test
  void itIsTheGraphThatOneWouldWrite() {
    Scenario written =
        Fixtures.scenario(
            TOWN
                + """
                disease:
                  states: [S, V, E1, I1, R1, F1, J1, W1, E2, I2, R2]
                  infection:
                    - {from: {S: 1, V: 0.2}, to: {V: F1, default: E1}, by: {I1: 0.4, J1: 0.4}, counts: old}
                    - {from: {S: 1, V: 0.5, R1: 0.25, W1: 0.125}, to: E2, by: {I2: 0.68}, counts: new}
                  transitions:
                    - {from: E1, to: I1, rate: 0.5}
                    - {from: I1, to: R1, rate: 0.25}
                    - {from: F1, to: J1, rate: 0.5}
                    - {from: J1, to: W1, rate: 0.25}
                    - {from: E2, to: I2, rate: 0.5}
                    - {from: I2, to: R2, rate: 0.25}
                  sums: {I: [I1, J1, I2]}
                initial: [{state: I1, count: 20}, {state: V, count: 3000}]
                imports: [{from: 2021-03-01, to: 2021-03-10, rate: 2, state: E2}]
                """);
    Scenario shorthand = Fixtures.scenario(TWO);
    assertThat(total(shorthand, "infections_old")).isCloseTo(total(written, "old"), within(1e-3));
    assertThat(total(shorthand, "infections_new"))
        .isCloseTo(total(written, "new"), within(1e-3))
        .isGreaterThan(3000);
    assertThat(on(90, shorthand, "I"))
        .isCloseTo(
            on(90, written, "I1") + on(90, written, "J1") + on(90, written, "I2"), within(1e-3));
    assertThat(new NextGeneration(shorthand.model(), 1).basicAtStart())
        .isCloseTo(1.7 * 1.6, within(1e-6));
  }

  @Test
  void theGraphThatCheckPrintsGivesTheSameRuns() {
    Path example = Path.of("scenarios", "variants.yaml");
    String regions = "regions=" + Path.of("scenarios/valley/regions.csv").toAbsolutePath();
    String text =
        Cli.succeed("check", example, "--graph", "--set", regions, "--set", "days=120").out();
    assertThat(text).contains("E_faster_full").doesNotContain("transmissibility");
    assertThat(
            Engine.FAST
                .run(
                    Fixtures.read(Fixtures.write(folder.resolve("s.yaml"), text))
                        .scenario()
                        .model(),
                    3)
                .counts(119))
        .isEqualTo(
            Engine.FAST.run(Fixtures.read(example, "days=120").scenario().model(), 3).counts(119));
  }

  @Test
  void sumsServeWhereStatesDo() {
    Scenario scenario =
        Fixtures.scenario(
            TWO
                + """
                reporting: {I: {probability: 0.5}}
                imports: [{rate: last(I) / 20, to: 2021-01-04, state: E_new}]
                interventions: [{contacts: {scale: 0}, trigger: {measure: I, on: 1, days: 1}}]
                """);
    assertThat(on(3, scenario, "I.reported"))
        .isCloseTo(on(3, scenario, "I") / 2, within(1e-9))
        .isPositive();
    // One contact, which meets 6,980 who are susceptible and 3,000 who are half so.
    assertThat(on(0, scenario, "infections.imported")).isCloseTo(0.848, within(1e-3));
    assertThat(on(1, scenario, "infections")).isZero();
    assertThat(PolicyOutcomes.names(scenario)).contains("I", "peak.I", "personDays.I_new");
    Scenario isolated = Fixtures.scenario(TWO + "interventions: [{stayHome: {states: [I]}}]");
    assertThat(
            Engine.FAST
                .run(isolated.model(), 1)
                .total(0, isolated.measures().find("infections.local")))
        .isZero();
  }

  @Test
  void aVariantsAdvantageIsFittedByItsPathFromItsShareOfCases() {
    Scenario truth = Fixtures.scenario(TWO);
    Trajectory run = Fixtures.solve(truth);
    StringBuilder table = new StringBuilder("date,positive,negative\n");
    for (int day = 56; day < 90; day++) {
      long positive =
          Math.round(
              1e5
                  * run.get(day, 0, truth.measures().find("removals_new"))
                  / run.get(day, 0, truth.measures().find("removals")));
      table.append(truth.timeline().date(day) + "," + positive + "," + (100_000 - positive) + "\n");
    }
    Fixtures.write(folder.resolve("shares.csv"), table.toString());
    Fixtures.write(folder.resolve("s.yaml"), Fixtures.HEAD + TWO.replace("days: 300", "days: 90"));
    Path file =
        Fixtures.write(
            folder.resolve("c.yaml"),
            """
            format: 1
            scenario: s.yaml
            observed: {file: shares.csv, share: {counts: removals_new, among: removals}}
            priors: {variants.new.transmissibility: "uniform(1, 3)"}
            method: maximum-likelihood
            engine: mean-field
            budget: 400
            replicates: 2
            """);
    Cli.succeed("calibrate", file, "--out", folder.resolve("out"));
    assertThat(Fixtures.number(Fixtures.rows(folder.resolve("out/estimates.csv")).get(0), "mean"))
        .isCloseTo(1.7, within(0.002));
    assertThat(Fixtures.rows(folder.resolve("out/estimates.csv")))
        .extracting(row -> row.get("name"))
        .contains("Rt.end.old", "Rt.end.new");
    Cli.call("check", file, "--set", "observed.share.among=removals_old")
        .assertRefused("does not include removals_new");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          variants: {a: {}, b: {protection: {c: 0.5}}}       | unknown variant or vaccine 'c'
          variants: {a: {}, b: {protection: {a: 80}}}        | the protection is 80
          variants: {a: {transmissibility: -1}}              | the transmissibility is -1
          variants: {a: {transmisibility: 1}}                | Did you mean 'transmissibility'
          variants: {a: {transmissibility: gain}}            | unknown parameter 'gain'
          variants: {a: {severity: 2}}                       | no severe outcome
          variants: {B.1.1.7: {}}                            | cannot name a variant
          variants: {a: {arrival: {count: 5, state: S}}}     | unknown state after infection
          variants: {a: {arrival: {count: 5, rate: 1}}}      | unknown key 'count'
          variants: {a: {arrival: {rate: 1, region: Z}}}     | unknown region 'Z'
          vaccines: {jab: {take: 0.5}}                       | protects against nothing
          vaccines: {jab: {infection: 1, wanesTo: jab}}      | never wanes
          vaccines: {jab: {infection: 1, lasts: 0}}          | the number of days is 0
          """)
  void slipsAreRefusedAtTheirLine(String text, String message) {
    assertThatThrownBy(() -> Fixtures.scenario(SIR + text))
        .hasMessageContaining(message)
        .hasMessageContaining("line 8")
        .hasMessageNotContaining("preset sir");
  }

  @Test
  void aGraphThatDoesNotSayWhoIsDeadIsNotGuessedAt() {
    String text =
        TOWN
            + """
            disease: {states: [S, I, R, X], infection: {from: S, to: I, by: {I: 1}}, transitions: [{from: I, to: R, rate: 1}, {from: I, to: X, rate: 1}]}
            variants: {a: {arrival: {count: 1}}}
            """;
    assertThatThrownBy(() -> Fixtures.scenario(text))
        .hasMessageContaining("does not say who is alive");
    assertThat(Fixtures.scenario(text, "disease.recovered=R").disease().infectable().cardinality())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          seair             | {betaAS: 0.3, betaIS: 0.4, kappaA: 0.2, kappaI: 0.1, gammaA: 0.2, kappaR: 0.2, kappaD: 0.02}
          eight-compartment | {beta: 0.6, tau: 0.5, alpha: 0.3, eta: 0.1, rho: 0.2, nu: 0.2, gamma: 0.1, delta: 0.01}
          hospital          | {beta: 0.3, wardBeds: 50, icuBeds: 5}
          """)
  void twoVariantsThatAreAlikeAreTheDiseaseItself(String preset, String parameters) {
    String text =
        TOWN.replace("300", "100") + "disease: " + preset + "\nparameters: " + parameters + "\n";
    assertThat(
            total(
                Fixtures.scenario(
                    text
                        + "variants: {a: {severity: 1, arrival: {count: 30}}, b: {arrival: {count:"
                        + " 10}}}"),
                "deaths"))
        .isCloseTo(
            total(Fixtures.scenario(text + "initial: [{state: E, count: 40}]"), "deaths"),
            within(1e-3))
        .isGreaterThan(10);
  }

  @Test
  void aVariantThatNeverArrivesIsNamed() {
    Path file =
        Fixtures.write(
            folder.resolve("s.yaml"),
            Fixtures.HEAD
                + SIR
                + "variants: {a: {}, b: {}, c: {}}\nimports: [{rate: 1, state: I_c}]");
    assertThat(Cli.succeed("check", file).err())
        .contains("'b' has no 'arrival'")
        .doesNotContain("'a'", "'c'");
  }
}
