package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.engine.core.InfectionListener;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.Scenario;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.ReportingLayer;
import io.itinera.model.disease.State;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Vaccination;
import io.itinera.model.setting.SettingRates;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Arms that are run together against the same arms run alone. */
class SharedPastTest {
  private static final int DAYS = RandomScenario.DAYS;

  private static List<Model> arms(Scenario scenario) {
    return Stream.concat(
            Stream.of(scenario),
            scenario.counterfactuals().keySet().stream().map(scenario::counterfactual))
        .map(Scenario::model)
        .toList();
  }

  /** Returns the days that were simulated. */
  private static long assertSameAsAlone(Engine engine, List<Model> arms, long key, int freshDay) {
    SharedPast.Result shared = SharedPast.run(engine, arms, key, freshDay, key + 1);
    for (int arm = 0; arm < arms.size(); arm++) {
      Trajectory alone = engine.run(arms.get(arm), key, freshDay, key + 1, InfectionListener.NONE);
      Trajectory together = shared.trajectories().get(arm);
      assertThat(together.days()).isEqualTo(DAYS);
      for (int day = 0; day < DAYS; day++) {
        assertThat(
                Arrays.equals(together.counts(day), alone.counts(day))
                    && Arrays.equals(together.drift(day), alone.drift(day)))
            .as("arm %d on day %d", arm, day)
            .isTrue();
      }
    }
    return shared.simulatedDays();
  }

  private static String anyPolicy(RandomScenario random, boolean agents) {
    String effect =
        switch (random.pick(
            "any", "any", "rare", agents ? "personal" : "any", agents ? "personal" : "rare")) {
          case "any" -> random.policy();
          case "rare" ->
              random.pick(
                  "imports: {scale: 0.2}",
                  "imports: {scale: 3}",
                  "mobility: {scale: 2}",
                  "mobility: {freeze: 2021-01-09}",
                  "mobility: {scale: 0.2, direction: inbound}, regions: ['d']",
                  "contacts: {scale: '0.9 - t / 40'}");
          default ->
              random.personalPolicy()
                  + random.pick(
                      "", "", ", regions: ['b']", ", trigger: {measure: I, on: 3000, days: 2}");
        };
    return "{from: 2021-01-%s, %s%s}"
        .formatted(
            random.pick("04", "07", "11", "11", "12", "18"),
            random.pick("", "to: 2021-01-20, "),
            effect);
  }

  @Property(seed = "41", tries = 120)
  void everyArmHasTheBitsThatItHasAlone(@ForAll long seed) {
    RandomScenario random = new RandomScenario(seed);
    boolean agents = random.pick("fast", "fast", "mean-field").equals("fast");
    switch (random.pick("known", "known", "drift", "noise")) {
      case "drift" -> random.drifting();
      case "noise" -> {
        random.keys.put("noise", "{jolt: {shape: 5}}");
        random.keys.put("parameters", "{beta: 0.7 * jolt, gamma: 0.25}");
      }
      default -> {}
    }
    random.keys.put(
        "mobility",
        random
            .keys
            .get("mobility")
            .replace(
                "symmetrise",
                random.pick("", "weekdays: [1, 1, 2, 1, 1, 0.5, 0.2], ") + "symmetrise"));
    random.keys.put(
        "interventions",
        "[" + anyPolicy(random, agents).replace("{from", "{name: first, from") + "]");
    random.keys.put(
        "counterfactuals",
        "{a: [%s], b: [%s], c: [%s, %s], later: [{move: {first: 3}}], none: [{remove: first}]}"
            .formatted(Stream.generate(() -> anyPolicy(random, agents)).limit(4).toArray()));
    assertSameAsAlone(
        agents ? Engine.FAST : Engine.MEAN_FIELD,
        arms(random.with()),
        seed,
        Integer.parseInt(random.pick("999", "999", "999", "0", "7", "9")));
  }

  /** Two arms whose rule begins on day 14 need 21 + 7 + 7 days with the baseline, or 63 apart. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fast       | contacts: {scale: 0.%d}                   | 35
          fast       | mobility: {scale: 0.%d}                   | 35
          fast       | vaccination: {dosesPerDay: %d, to: R}     | 35
          fast       | testing: {states: [I], probability: 0.%d} | 49
          fast       | contacts: {scale: 1.%d}                   | 63
          fast       | parameters: {gamma: 0.%d}                 | 63
          mean-field | parameters: {gamma: 0.%d}                 | 35
          mean-field | contacts: {scale: 1.%d}                   | 35
          plain      | contacts: {scale: 0.%d}                   | 63
          """)
  void aPastIsSharedWhereThatIsSafe(String label, String effect, int days) {
    Engine engine = Engine.valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    Scenario scenario =
        new RandomScenario(1)
            .with(
                "counterfactuals={a: [{from: 2021-01-18, %s}], b: [{from: 2021-01-18, %s}]}"
                    .formatted(effect.formatted(6), effect.formatted(8)));
    assertThat(assertSameAsAlone(engine, arms(scenario), 5, RunSetup.NEVER)).isEqualTo(days);
  }

  @Test
  void aTriggerThatNeverFiresCostsNoDay() {
    Scenario scenario =
        new RandomScenario(1)
            .with(
                "counterfactuals={a: [{contacts: {scale: 0.3}, trigger: {measure: I, on: 1e6}}]}");
    assertThat(assertSameAsAlone(Engine.FAST, arms(scenario), 5, RunSetup.NEVER)).isEqualTo(DAYS);
  }

  /** Each of these numbers is fixed for the whole run, and an arm may still change it. */
  @ParameterizedTest
  @ValueSource(
      strings = {"first", "spread", "wait", "lag", "scatter", "seen", "share", "each", "prone"})
  void armsThatDifferInOneFixedNumberShareNothing(String name) {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 21
            regions: [{id: A, population: 300}, {id: B, population: 200}]
            mobility: {movement: visit, away: share / 3, tripsPerVisit: each, rows: [{origin: A, destination: B, trips: 40}]}
            disease:
              states: [S, I, R]
              infection: {from: S, to: I, by: {I: 0.9}, infectiousness: {shape: spread}, susceptibility: prone / 2}
              transitions: [{from: I, to: R, counts: cases, duration: {distribution: lognormal, mean: 4, sd: wait}}]
            initial: [{region: A, state: I, count: 10 * first}]
            reporting: {cases: {probability: seen / 2, dispersion: scatter, delay: {distribution: exponential, mean: lag}}}
            parameters: {first: 1, spread: 1, wait: 1, lag: 1, scatter: 1, seen: 1, share: 1, each: 1, prone: 1}
            counterfactuals: {other: [{parameters: {%s: 2}}]}
            """
                .formatted(name));
    assertThat(assertSameAsAlone(Engine.FAST, arms(scenario), 5, RunSetup.NEVER))
        .isEqualTo(2 * DAYS);
  }

  /** A number that Agreement overlooks would let unlike arms share a past, and nobody would see. */
  @Test
  void agreementKnowsEveryPartOfAModel() {
    assertThat(
            Stream.of(
                    Model.class,
                    Rates.class,
                    InfectionRates.class,
                    SettingRates.class,
                    State.class,
                    State.Exit.class,
                    ReportingLayer.class,
                    Effect.Contacts.class,
                    Effect.ImportScale.class,
                    Effect.Trips.class,
                    Effect.StayHome.class,
                    Effect.Testing.class,
                    Effect.Tracing.class,
                    Effect.InSetting.class,
                    Vaccination.class,
                    Vaccination.Dose.class)
                .map(
                    type ->
                        Arrays.stream(type.getDeclaredFields())
                            .filter(field -> !Modifier.isStatic(field.getModifiers()))
                            .map(Field::getName)
                            .sorted()
                            .collect(Collectors.joining(" "))))
        .as("Have Agreement compare what is new, and then list it here")
        .containsExactly(
            "awaitsNoise away infectiousnessShape mobility namesUsed parameters"
                + " perTrip rates relocating reporting scenario strata travel unevenTotals whole",
            "bounds imports infections reported rules seeding settings states until",
            "chances counts index susceptibility targets transmission",
            "crowding mostCrowded openDays usualWeight weight",
            "exits index inert infections infectious mixing timed totalWeight transmission",
            "counts index stay to weight",
            "byAge closed delays dispersion firstWeekday source target thinningOnly timeline"
                + " weekdays",
            "scale",
            "scale",
            "direction pairs scale",
            "compliance contacts states",
            "contacts days probability states tracing",
            "closures days delay lookback others probabilities",
            "atHome away scale setting",
            "again doses pools tiers",
            "after delay efficacy moves perDay uptake");
  }
}
