package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.itinera.BadInputException;
import io.itinera.Chance;
import io.itinera.Thorough;
import io.itinera.engine.core.Transmission;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Route;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import io.itinera.model.setting.Setting;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Settings on the two agent engines, in copies and in pairs. */
class SettingsTest {
  private static final String TOWNS =
      """
      ages: {groups: {0-17: 30, 18-64: 50, 65+: 20}, contacts: [[4, 2, 1], [1.2, 4, 1], [1.5, 2.5, 2]]}
      settings:
        community: {weight: 0.6}
        home: {kind: household, sizes: {1: 20, 2: 30, 3: 25, 5: 15}, weight: 1.5, crowding: 0.3}
        school: {kind: group, sizes: 12, ages: [0-17], weight: 2, weekdays: [1, 1, 1, 1, 1, 0, 0]}
        work:
          {kind: group, sizes: {3: 2, 9: 1}, ages: [18-64], share: 0.8, weight: 1.5 - weekend,
           commuters: [{origin: a, destination: b, trips: 15}, {origin: b, destination: c, trips: 20}]}
      disease:
        states: [S, E, I, R]
        infection: {from: {S: 1, R: 0.1}, to: E, by: {E: 0.05, I: beta}, infectiousness: {shape: 2}}
        transitions:
          - {from: E, to: I, duration: {distribution: gamma, mean: 2, shape: 2}}
          - {from: I, to: R, rate: 0.25}
      parameters: {beta: 0.3}
      initial: [{region: a, state: I, count: 9}]
      imports: [{region: c, rate: 0.3}]
      """;

  static Stream<String> rules() {
    return Stream.of(
        "settings: {school: {away: 1, atHome: 1.5}}, regions: [a, b]",
        "settings: {work: {away: 0.5}, home: {scale: 0.7}, community: {scale: 1.4}}",
        "settings: {school: closed}, contacts: {scale: 0.7}, trigger: {measure: infections.home,"
            + " on: 1500, days: 3}",
        "mobility: {scale: 0.3}, stayHome: {states: [I], compliance: 0.5, contacts: 0.2}",
        "testing: {states: [I], probability: 0.3, days: 5, tracing: {probability: {home: 1, work:"
            + " 0.5, community: 0.6}, others: 3, delay: 1, days: 6}}",
        "testing: {states: [I], probability: 0.3, contacts: 0.5, tracing: {closes: {school: 5},"
            + " delay: 2}}");
  }

  private static Scenario under(String movement, String rule, String... assignments) {
    return Towns.of(
        movement, TOWNS + "interventions: [{from: 2021-01-08, " + rule + "}]", 1, assignments);
  }

  @ParameterizedTest
  @MethodSource("rules")
  @Thorough
  void fastAgreesWithPlain(String rule) {
    // Every town has first cases, since early counts after a rare introduction are far from normal.
    // For the same reason the plain engine has 300 runs at the least.
    Consistency.assertFastAgreesWithPlain(
        under(
            rule.length() % 2 == 0 ? "visit" : "trip",
            rule,
            "days=14",
            "initial=[{region: all, state: I, count: 18}]"),
        300 / Math.min(2, Chance.EFFORT));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void copiesGoOnAlike(String rule) {
    Consistency.assertCopiesGoOnAlike(under("visit", rule).model());
  }

  @Test
  void freshLuckKeepsEverybodysOrdersUnderADrift() {
    Consistency.assertFreshLuckIsTheSameProcess(
        Towns.of(
            "trip",
            TOWNS
                    .replace("beta: 0.3", "beta: 0.3 * wander")
                    .replace("weight: 2,", "weight: 2 * wander,")
                + "drift: {wander: {sd: 0.1, days: 2}}\ninterventions: ["
                + rules().skip(3).map(rule -> "{" + rule + "}").collect(Collectors.joining(", "))
                + "]",
            1),
        200);
  }

  @Test
  void armsArePairedUntilTheyDiffer() {
    List<String> rules = rules().toList();
    Consistency.assertPaired(
        Towns.of(
            "visit",
            TOWNS
                + IntStream.range(0, rules.size())
                    .mapToObj(k -> "  arm" + k + ": [{from: 2021-01-10, " + rules.get(k) + "}]\n")
                    .collect(Collectors.joining("", "counterfactuals:\n", "")),
            1),
        6);
  }

  @Test
  void aRuleThatReachesNobodyLeavesTheRunAsItWas() {
    Scenario scenario =
        Towns.of(
            "visit",
            TOWNS
                + """
                counterfactuals:
                  idle: [{settings: {work: {away: 0}}, testing: {states: [I], probability: 0, tracing: {probability: 1}}}]
                """,
            1);
    Consistency.assertSameDays(
        Engine.FAST.run(scenario.counterfactual("idle").model(), 3),
        Engine.FAST.run(scenario.model(), 3),
        24);
  }

  @Property(seed = "51", tries = 20)
  void eachInfectionIsWithinOneGroupOfItsSetting(@ForAll long seed, @ForAll boolean plain) {
    Scenario scenario = Towns.of("visit", TOWNS, 1);
    LineList list = new LineList();
    Trajectory run =
        (plain ? Engine.PLAIN : Engine.FAST).run(scenario.model(), seed, list, soFar -> true);
    int[] counts = new int[scenario.settings().size()];
    GroupCursor group = new GroupCursor();
    for (Transmission event : list.inOrderOfTime()) {
      counts[event.setting()] += event.route() == Route.IMPORTED ? 0 : 1;
      if (event.setting() != Setting.COMMUNITY) {
        Groups groups = scenario.settings().get(event.setting()).groups();
        assertThat(groups.find(event.infector(), scenario.strata().homeOf(event.infector()), group))
            .isTrue();
        assertThat(event.place()).isEqualTo(group.place);
        assertThat(IntStream.range(0, group.size).map(index -> groups.member(group, index)))
            .contains(event.infectee());
      }
    }
    for (int setting = 0; setting < counts.length; setting++) {
      assertThat(run.total(3, scenario.measures().infectionsIn(setting)))
          .isEqualTo(counts[setting]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "engine=mean-field | cannot represent settings",
        "mobility={movement: relocate, rows: [{origin: a, destination: b, trips: 1}]} | cannot be"
            + " combined with movement 'relocate'",
        "settings.travel={kind: group, sizes: 2} | cannot name a setting",
        "settings.community.sizes=3 | unknown key 'sizes'",
        "settings.home.weekdays=[1, 2] | Give seven",
        "settings.home.weight=-1 | the weight is negative",
        "settings.home.crowding=t / 100 | changes with the day",
        "interventions=[{settings: {schol: closed}}] | Did you mean 'school'",
        "interventions=[{settings: {school: 0.5}}] | does not say what happens",
        "interventions=[{settings: {home: {away: 0.5}}}] | only from a setting of kind: group",
        "interventions=[{settings: {work: {scale: 0.5, atHome: 2}}}] | nobody does",
        "interventions=[{testing: {states: [I], probability: 1, tracing: {closes: {home: 3}}}}] |"
            + " can be closed after a case",
        "interventions=[{testing: {states: [I], probability: 1, tracing: {probability: {home: 1},"
            + " others: 3}}}] | nobody is traced in the community"
      })
  void whatCannotBeDoneIsRefusedByName(String assignment, String message) {
    assertThatThrownBy(() -> Towns.of("visit", TOWNS, 1, assignment))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
