package io.itinera.stats.reproduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.engine.Engine;
import io.itinera.engine.LineList;
import io.itinera.engine.Trajectory;
import io.itinera.engine.core.History;
import io.itinera.engine.core.Transmission;
import io.itinera.engine.random.Keys;
import io.itinera.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** R0 and R_t with households and other groups. */
class GroupReproductionTest {
  private static final String CITY = "days: 1\nregions: [{id: a, population: 1200000}]\n";
  private static final String SIR =
      """
      disease:
        states: [S, I, R]
        infection: {from: S, to: I, by: {I: 0.25}}
        transitions: [{from: I, to: R, rate: 0.25}]
      """;
  private static final String PAIRS = "settings: {home: {kind: household, sizes: 2, weight: 2}}\n";

  private static double r0(String yaml) {
    return new NextGeneration(Fixtures.scenario(yaml).model()).basicAtStart();
  }

  /** The root of R = g (1 + p / R): g in the community, and a chance p of infecting a housemate. */
  private static double inPairs(double g, double p) {
    return (g + Math.sqrt(g * g + 4 * g * p)) / 2;
  }

  private static double root(UnivariateFunction function) {
    return new BrentSolver(1e-10).solve(200, function, 0.05, 50);
  }

  @Test
  void householdsOfTwoHaveAClosedFormWhateverTheCourseOfDisease() {
    // Each has one contact in the community on average, and two at home.
    String stay = "duration: {distribution: %s, mean: 4%s}";
    double sigma = Math.sqrt(Math.log(2));
    Map<String, Double> escapes =
        Map.of(
            SIR,
            1 / 3.0,
            SIR.replace("rate: 0.25", stay.formatted("fixed", "")),
            Math.exp(-2),
            SIR.replace("rate: 0.25", stay.formatted("gamma", ", shape: 4")),
            Math.pow(1.5, -4),
            SIR.replace("rate: 0.25", stay.formatted("fixed", ""))
                .replace("0.25}}", "0.25}, infectiousness: {shape: 0.1}}"),
            Math.pow(21, -0.1),
            SIR.replace("rate: 0.25", stay.formatted("lognormal", ", sd: 4")),
            new SimpsonIntegrator()
                .integrate(
                    100_000,
                    z ->
                        Math.exp(-z * z / 2 - 2 * Math.exp(sigma * z - sigma * sigma / 2))
                            / Math.sqrt(2 * Math.PI),
                    -9,
                    9),
            // Half never transmit. The others relapse until their exponential time has run.
            """
            disease:
              states: [S, E, I, L, R]
              infection: {from: S, to: E, by: {I: 0.5}}
              transitions: [{from: E, to: I, rate: 1}, {from: E, to: R, rate: 1}, {from: I, to: L, rate: 2},
                            {from: L, to: I, rate: 1}, {from: I, to: R, rate: 0.25}]
            """,
            0.5 + 0.5 / 5);
    escapes.forEach(
        (disease, escape) ->
            assertThat(r0(CITY + PAIRS + disease))
                .as(disease)
                .isCloseTo(inPairs(1, 1 - escape), within(1e-5)));
  }

  /** The mean further cases of a Markov outbreak, by its jump chain. */
  private static double furtherCases(int susceptible, int infectious, double pair) {
    double[] next = new double[susceptible + infectious + 2];
    for (int left = 1; left <= susceptible; left++) {
      double infection = pair * left / (pair * left + 1);
      double[] own = new double[next.length];
      for (int ill = 1; ill < own.length - 1; ill++) {
        own[ill] = infection * (1 + next[ill + 1]) + (1 - infection) * own[ill - 1];
      }
      next = own;
    }
    return next[infectious];
  }

  private static String atThreshold(int size, double weight, double crowding) {
    // As many people live alone as in such groups.
    double cases = 1 + furtherCases(size - 1, 1, weight * Math.pow(size - 1, crowding - 1)) / 2;
    return "settings: {community: {weight: %s}, g: {kind: group, sizes: {1: %d, %d: 1}, weight: %s, crowding: %s}}\n"
        .formatted(1 / cases, size, size, weight, crowding);
  }

  @ParameterizedTest
  @CsvSource({"3, 2, 0", "6, 1, 0.5", "20, 1.5, 0", "20, 0.01, 0", "12, 5, 1"})
  void r0IsOneWhereAnOutbreakInAGroupStartsOneOther(int size, double weight, double crowding) {
    assertThat(r0(CITY + SIR + atThreshold(size, weight, crowding))).isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "25, 0.5",
    "25, 1.5",
    "50, 1",
    "50, 3",
    "200, 0.8",
    "200, 1.5",
    "1000, 1.2",
    "200, 3",
    "22, 1",
    "22, 8",
    "33, 2",
    "34, 2",
    "1000, 0.9"
  })
  void largerGroupsAreNearThatThreshold(int size, double weight) {
    assertThat(r0(CITY + SIR + atThreshold(size, weight, 0))).isCloseTo(1, within(0.005));
  }

  @Test
  void homesAndWorkplacesPassInfectionToEachOther() {
    String work = "work: {kind: group, sizes: 3, weight: 3}, community: {weight: %s}, home:";
    String fixed = SIR.replace("rate: 0.25", "duration: {distribution: fixed, mean: 4}");
    double p = 1 - Math.exp(-1.5);
    for (double g : new double[] {0, 0.4}) {
      // Equation of the households-workplaces model, with Reed-Frost generations in each.
      double expected =
          root(
              r -> {
                double home = (1 - Math.exp(-2)) / r;
                double job = 2 * p / r + 2 * p * (1 - p) * p / (r * r);
                return g / r * (1 + home) * (1 + job) + home * job - 1;
              });
      assertThat(r0(CITY + fixed + PAIRS.replace("home:", work.formatted(g))))
          .isCloseTo(expected, within(1e-5));
    }
    assertThat(r0(CITY + SIR + PAIRS.replace("home:", "community: {weight: 0}, home:"))).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.7", "0.2, 0.3", "0, 2"})
  void largeGroupsTendToWellMixed(double community, double weight) {
    String settings =
        "settings: {community: {weight: %s}, g: {kind: group, sizes: 400000, weight: %s}}\n";
    assertThat(r0(CITY + SIR + settings.formatted(community, weight)))
        .isCloseTo(community + weight, withinPercentage(0.1));
  }

  @Test
  void eachRegionAndVariantHasItsOwnNumberAmongThoseStillSusceptible() {
    Model model =
        Fixtures.scenario(
                """
                days: 1
                regions: [{id: a, population: 1000}, {id: b, population: 1000}]
                disease:
                  states: [S, I, J, R]
                  infection: [{from: S, to: I, by: {I: 0.25}}, {from: {S: 0.5, R: 0.5}, to: J, by: {J: 1}}]
                  transitions: [{from: I, to: R, rate: 0.25}, {from: J, to: R, rate: 0.25}]
                initial: [{region: b, state: R, count: 400}]
                """
                    + PAIRS)
            .model();
    Trajectory trajectory = Engine.FAST.run(model, 1);
    NextGeneration first = new NextGeneration(model, 0);
    assertThat(first.effectiveByRegion(trajectory)[0])
        .containsExactly(
            new float[] {(float) inPairs(1, 2 / 3.0), (float) inPairs(0.6, 0.6 * 2 / 3)},
            within(1e-4f));
    assertThat(first.effectiveByDay(trajectory)[0]).isCloseTo(inPairs(1, 2 / 3.0), within(1e-5));
    assertThat(new NextGeneration(model, 1).effectiveByDay(trajectory)[0])
        .isCloseTo(inPairs(2, 4 / 5.0), within(1e-5));
  }

  @Test
  void r0FollowsTheRulesAndTakesTheWeeksMean() {
    Model model =
        Fixtures.scenario(
                """
                days: 9
                regions: [{id: a, population: 1000}]
                settings: {g: {kind: group, sizes: 2, weight: 2.8, weekdays: [1, 1, 1, 1, 1, 0, 0]}}
                interventions:
                  - {from: 2021-01-05, to: 2021-01-05, settings: {g: {away: 0.5}}}
                  - {from: 2021-01-06, to: 2021-01-06, settings: {g: {scale: 0.5}}}
                  - {from: 2021-01-07, to: 2021-01-07, settings: {g: closed}}
                """
                    + SIR)
            .model();
    double[] expected = new double[9];
    Arrays.fill(expected, inPairs(1, 2 / 3.0));
    expected[1] = inPairs(1, 0.25 * 2 / 3);
    expected[2] = inPairs(1, 0.5);
    expected[3] = 1;
    assertThat(new NextGeneration(model).basicByDay(History.NONE))
        .containsExactly(expected, within(1e-5));
  }

  /** The two are found by different searches, and the first starts from the day before. */
  @Test
  void aLoneRegionsNumberIsTheOverallOneInRandomScenarios() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 12; trial++) {
      Model model =
          Fixtures.scenario(
                  """
                  days: 5
                  regions: [{id: a, population: 9000}]
                  ages: {groups: {young: 1, adult: 3}, contacts: [[2, 1], [1, 1]]}
                  settings:
                    community: {weight: %s}
                    home: {kind: household, sizes: {1: 1, 2: 2, %d: 1}, crowding: %s}
                    work: {kind: group, sizes: %d, share: {young: 1, adult: 0.6}}
                  disease: sir
                  parameters: {gamma: 0.25}
                  splines: {beta: {values: %s}}
                  """
                      .formatted(
                          trial % 3 * 0.3,
                          3 + random.nextInt(6),
                          random.nextDouble(),
                          2 + random.nextInt(70),
                          random.doubles(5, -7, 2).map(Math::exp).boxed().toList()))
              .model();
      Trajectory trajectory = Engine.FAST.run(model, 1);
      NextGeneration next = new NextGeneration(model);
      double[] overall = next.effectiveByDay(trajectory);
      float[][] regional = next.effectiveByRegion(trajectory);
      for (int day = 0; day < overall.length; day++) {
        assertThat((double) regional[day][0]).isCloseTo(overall[day], withinPercentage(0.1));
      }
    }
  }

  /** A long, fixed latent period keeps the generations apart, so that they are those by rank. */
  private static final String COUNTRY =
      """
      days: 80
      regions: [{id: a, population: 60000000}, {id: b, population: 30000000}]
      ages:
        groups: {0-17: 22, 18-39: 28, 40-64: 32, 65+: 18}
        contacts: [[3, 2, 2, 1], [1, 3, 2, 1], [1, 2, 3, 1], [1, 1, 2, 2]]
      settings:
        community: {weight: 0.5}
        home: {kind: household, sizes: {1: 26, 2: 30, 3: 20, 4: 18, 5: 6}, weight: 2, crowding: 0.3}
        school: {kind: group, sizes: 25, ages: 0-17, weight: 1.5}
        work:
          kind: group
          sizes: {3: 6, 12: 3}
          ages: 18-64
          share: 0.7
          commuters: [{origin: b, destination: a, count: 6000000}]
      disease:
        states: [S, E, I, R]
        infection: {from: S, to: E, by: {I: beta}, susceptibility: chance}
        transitions:
          - {from: E, to: I, duration: {distribution: fixed, mean: 8}}
          - {from: I, to: R, duration: {distribution: gamma, mean: 0.1, shape: 2}}
      initial: [{region: all, state: E, count: 1500}]
      """;

  /** The growth from the fifth to the ninth generation, in each of some runs. */
  private static double[] counted(Model model, int runs) {
    return IntStream.range(0, runs)
        .mapToDouble(
            run -> {
              LineList list = new LineList();
              Engine.FAST.run(model, Keys.replicate(5, run), list, trajectory -> true);
              Map<Integer, Integer> generations = new HashMap<>();
              double[] cases = new double[12];
              for (Transmission one : list.inOrderOfTime()) {
                int generation = generations.getOrDefault(one.infector(), 0) + 1;
                generations.put(one.infectee(), generation);
                cases[generation]++;
              }
              return Math.pow(cases[9] / cases[5], 0.25);
            })
        .toArray();
  }

  @Test
  void r0IsTheGrowthOfGenerationsInTheLineList() {
    andSoItIsWithRulesAndUnlikeAges(0, "{beta: 5, chance: 1}", "[]");
  }

  /** The first column is the share by which the approximations may err. */
  @Thorough
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.01  | {beta: 7, chance: 1} | [{settings: {school: {away: 1, atHome: 1.5}, work: {away: 0.4}}}]
          0.005 | {beta: 6, chance: 1} | [{ages: [40-64], contacts: {scale: 0.3}}, {mobility: {scale: 0.2}}]
          0.02  | {beta: {0-17: 10, default: 5}, chance: {0-17: 0.5, default: 1}} | []
          0.02  | {beta: {0-17: 3, default: 8}, chance: {0-17: 0.4, 65+: 1, default: 0.8}} | []
          """)
  void andSoItIsWithRulesAndUnlikeAges(double allowed, String parameters, String rules) {
    Model model =
        Fixtures.scenario(COUNTRY + "parameters: " + parameters + "\ninterventions: " + rules)
            .model();
    double[] growth = counted(model, 6 * Chance.EFFORT);
    double r0 = new NextGeneration(model).basicAtStart();
    double error = Math.sqrt(StatUtils.variance(growth) / growth.length);
    System.out.printf("R0 %.4f, counted %.4f +- %.4f%n", r0, StatUtils.mean(growth), error);
    assertThat(StatUtils.mean(growth)).isCloseTo(r0, within(allowed * r0 + Chance.ERRORS * error));
  }
}
