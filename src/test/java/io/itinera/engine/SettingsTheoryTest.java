package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.model.Scenario;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.junit.jupiter.api.Test;

/**
 * Settings against closed forms. A tenth of the people are infectious for exactly a week, and those
 * whom they infect pass nothing on.
 */
class SettingsTheoryTest {
  private static final int PEOPLE = 2000;
  private static final double INFECTIOUS = 0.1;
  private static final String HOME = "home: {kind: household, sizes: 4, weight: 2}";
  private static final String WORK = "work: {kind: group, sizes: 10, weight: 3}";
  private static final String FIND = "testing: {states: [I], probability: 1, days: 5, ";

  private static Scenario scenario(String settings, String rules, String... assignments) {
    return Fixtures.scenario(
        """
        days: 7
        regions: [{id: a, population: %d}]
        settings: {%s}
        disease:
          states: [S, I, X]
          infection: {from: S, to: X, by: {I: 0.1}}
          transitions: [{from: I, to: X, duration: {distribution: fixed, mean: 7}}]
        initial: [{region: a, state: I, count: %s}]
        interventions: [%s]
        """
            .formatted(
                PEOPLE,
                settings.contains("community") ? settings : "community: {weight: 0}, " + settings,
                INFECTIOUS * PEOPLE,
                rules),
        assignments);
  }

  private static void assertMean(Scenario scenario, String measure, double expected) {
    Chance.assertMean(
        measure,
        Fixtures.run(scenario, Engine.FAST, 200)
            .each(run -> run.total(scenario.regions().size(), scenario.measures().find(measure))),
        expected);
  }

  /**
   * The expected infections in groups of one size, when each infectious member is there with the
   * chance {@code present} and then makes so many contacts in all.
   */
  private static double infections(int size, double contacts, double present) {
    HypergeometricDistribution infectious =
        new HypergeometricDistribution(PEOPLE - 1, (int) (INFECTIOUS * PEOPLE), size - 1);
    double escape = 1 - present * (1 - Math.exp(-contacts / (size - 1)));
    return (1 - INFECTIOUS)
        * PEOPLE
        * IntStream.range(0, size)
            .mapToDouble(k -> infectious.probability(k) * (1 - Math.pow(escape, k)))
            .sum();
  }

  @Test
  void weightsWeekdaysAndCrowdingSetTheContacts() {
    assertMean(scenario(HOME, ""), "infections.home", infections(4, 1.4, 1));
    assertMean(
        scenario(WORK, "", "settings.work.weekdays=[1, 1, 2, 1, 0.5, 0, 0]"),
        "infections.work",
        infections(10, 0.3 * 5.5, 1));
    assertMean(
        scenario(WORK, "", "settings.work.weight=if(t < 2, 5, 0)"),
        "infections.work",
        infections(10, 1, 1));
    for (double crowding : new double[] {-0.5, 1}) {
      // Half of the people are in each size.
      assertMean(
          scenario("work: {kind: group, sizes: {2: 5, 10: 1}, crowding: " + crowding + "}", ""),
          "infections.work",
          (infections(2, 0.7, 1) + infections(10, 0.7 * Math.pow(9, crowding), 1)) / 2);
    }
    assertMean(
        scenario("community: {weight: 3, weekdays: [1, 1, 1, 1, 0, 0, 0]}", ""),
        "infections.community",
        (1 - INFECTIOUS) * PEOPLE * (1 - Math.exp(-INFECTIOUS * 1.2)));
  }

  @Test
  void rulesThinCloseAndEmptyASetting() {
    assertMean(
        scenario(WORK, "{settings: {work: {scale: 0.3}}}"), "infections", infections(10, 0.63, 1));
    assertMean(
        scenario(WORK, "{settings: {work: {scale: 2}}, contacts: {scale: 1.5}}"),
        "infections",
        infections(10, 6.3, 1));
    assertMean(scenario(HOME, "{contacts: {scale: 0}}"), "infections", infections(4, 1.4, 1));
    assertMean(
        scenario(HOME, "{settings: {home: {scale: 0.5}}}"), "infections", infections(4, 0.7, 1));
    Scenario closed =
        scenario(
            WORK,
            "{from: 2021-01-07, settings: {work: closed}}",
            "settings.work.weekdays=[1, 1, 1, 1, 1, 0, 0]");
    assertMean(closed, "infections", infections(10, 0.9, 1));
    assertMean(closed, "daysLost.work", 2 * PEOPLE);
    Scenario away = scenario(WORK, "{settings: {work: {away: 0.4}}}");
    assertMean(away, "infections", 0.6 * infections(10, 2.1, 0.6));
    assertMean(away, "daysLost", 0.4 * 7 * PEOPLE);
  }

  @Test
  void thoseKeptAwayMeetMoreAtHomeOnOpenDays() {
    assertMean(
        scenario(
            HOME + ", " + WORK,
            "{settings: {work: {away: 1, atHome: 2}}}",
            "settings.work.weekdays=[1, 1, 1, 1, 1, 0, 0]"),
        "infections.home",
        infections(4, 0.2 * (2 * 5 + 2), 1));
  }

  @Test
  void stayingHomeKeepsTheHouseholdsContacts() {
    Scenario scenario =
        scenario("community: {weight: 1}, " + HOME + ", " + WORK, "{stayHome: {states: [I]}}");
    assertMean(scenario, "infections", infections(4, 1.4, 1));
    assertMean(scenario, "infections.home", infections(4, 1.4, 1));
    assertMean(scenario, "daysIsolated", 7 * INFECTIOUS * PEOPLE);
    assertMean(scenario, "daysLost.work", 7 * INFECTIOUS * PEOPLE);
  }

  /** The expected people who are not infectious, and are reached by one of their group who is. */
  private static double reached(int size, double probability) {
    return infections(size, Double.POSITIVE_INFINITY, probability);
  }

  @Test
  void tracingReachesTheUninfectedAndShieldsThem() {
    Scenario scenario =
        scenario(
            HOME + ", " + WORK,
            "{" + FIND + "tracing: {probability: {home: 0.6}, delay: 1, days: 3}}}",
            "settings.home.weight=0");
    assertMean(scenario, "quarantines", reached(4, 0.6));
    assertMean(scenario, "daysQuarantined", 3 * reached(4, 0.6));
    assertMean(scenario, "daysIsolated", 5 * INFECTIOUS * PEOPLE);
    assertMean(scenario, "daysLost", 3 * reached(4, 0.6) + 5 * INFECTIOUS * PEOPLE);
    Scenario exposed =
        scenario(
            HOME,
            "{" + FIND + "tracing: {probability: {home: 1}}}}",
            "settings.home.weight=0",
            "imports=[{rate: 100}]");
    assertMean(
        exposed,
        "infections",
        ((1 - INFECTIOUS) * PEOPLE - reached(4, 1)) * (1 - Math.exp(-700.0 / PEOPLE)));
    Scenario others =
        scenario(HOME, "{" + FIND + "tracing: {probability: {community: 0.5}, others: 8}}}");
    assertMean(others, "quarantines", (1 - INFECTIOUS) * PEOPLE * (1 - Math.exp(-4 * INFECTIOUS)));
  }

  @Test
  void aCaseClosesItsOwnGroup() {
    Scenario scenario =
        scenario(
            WORK,
            "{testing: {states: [I], probability: 1, days: 0, tracing: {closes: {work: 4}, delay:"
                + " 1}}}");
    assertMean(scenario, "infections", infections(10, 0.9, 1));
    assertMean(scenario, "daysLost", 4 * (reached(10, 1) + INFECTIOUS * PEOPLE));
    assertMean(scenario, "daysQuarantined", 0);
  }

  @Test
  void commutersFollowTheMeasuredTripsAndTheRestrictions() {
    String yaml =
        """
        days: 8
        regions: [{id: a, population: 3000}, {id: b, population: 3000}]
        mobility:
          rows: [{date: 2021-01-04, origin: b, destination: a, trips: 500}, {date: 2021-01-11, origin: b, destination: a, trips: 200}]
        settings:
          community: {weight: 0}
          work: {kind: group, sizes: 2, commuters: [{origin: b, destination: a, trips: 3000}], weight: t >= 7}
        disease: {states: [S, I, X], infection: {from: S, to: X, by: {I: 2}}}
        initial: [{region: a, state: I, count: 3000}]
        """;
    Scenario open = Fixtures.scenario(yaml);
    Groups pairs = open.settings().get(1).groups();
    GroupCursor pair = new GroupCursor();
    long mixed =
        IntStream.range(0, 3000)
            .filter(
                person -> pairs.find(person, 0, pair) && pairs.member(pair, 1 - pair.own) >= 3000)
            .count();
    assertThat(mixed).isGreaterThan(1000);
    double risk = (double) mixed * (1 - Math.exp(-2));
    assertMean(open, "infections.travel", 0.4 * risk);
    Scenario cut = Fixtures.scenario(yaml, "interventions=[{mobility: {scale: 0.25}}]");
    assertMean(cut, "infections", 0.1 * risk);
    assertMean(cut, "daysLost", 0.75 * 3000);
  }

  @Test
  void dosesFallOnHousematesIndependently() {
    assertMean(
        scenario(HOME, "{to: 2021-01-04, vaccination: {dosesPerDay: 600, to: X}}"),
        "infections",
        0.7 * infections(4, 1.4, 1));
  }

  @Test
  void thePlainEngineHasTheSameContacts() {
    Scenario scenario = scenario("work: {kind: group, sizes: {2: 5, 10: 1}, crowding: 0.5}", "");
    Chance.assertMean(
        "infections",
        Fixtures.run(scenario, Engine.PLAIN, 24)
            .each(run -> run.total(0, scenario.measures().infections())),
        (infections(2, 0.7, 1) + infections(10, 2.1, 1)) / 2);
  }
}
