package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Thorough;
import io.itinera.engine.core.History;
import io.itinera.engine.core.Policy;
import io.itinera.engine.core.Transmission;
import io.itinera.engine.day.Conditions;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.model.travel.TripMatrix;
import io.itinera.stats.Ensemble;
import io.itinera.table.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class InterventionsTest {
  private static final String[] MOVEMENTS = {"visit", "trip", "relocate"};

  /** Each kind of intervention, in a form that acts and one that changes nothing. */
  private static final String[][] KINDS = {
    {"contacts: {scale: 0.3}, regions: [a]", "contacts: {scale: 1}"},
    {"contacts: {scale: 2}, ages: [old]", "contacts: {scale: 1}, ages: [old]"},
    {"mobility: {scale: 0.2}, ages: [young]", "mobility: {scale: 1}"},
    {
      "mobility: {scale: 3, direction: inbound}, regions: [a]",
      "mobility: {scale: 1, direction: outbound}, regions: [a]"
    },
    {"mobility: {scale: 0, pairs: [[a, b], [b, a]]}", "mobility: {scale: 0, pairs: [[c, c]]}"},
    {"mobility: {cordon: [a]}", "mobility: {cordon: [a, b, c]}"},
    {"mobility: {freeze: 2021-01-05}", "mobility: {freeze: 2021-01-11}, to: 2021-01-11"},
    {
      "mobility: {replay: {rows: [{origin: c, destination: a, trips: 20}]}}, regions: [c]",
      "mobility: {replay: {from: 2021-01-09, to: 2021-02-28}}"
    },
    {"imports: {scale: 0}", "imports: {scale: 0}, regions: [a]"},
    {"imports: {scale: 6}", "imports: {scale: 1}"},
    {"imports: {rate: 4}", "imports: {rate: 0}"},
    {"parameters: {gamma: 1.5}, regions: [b]", "parameters: {gamma: 0.35}, regions: [b]"},
    {"parameters: {beta: {scale: 2}}", "parameters: {beta: {scale: 1}}"},
    {"covariates: {busy: {scale: 0.1}}", "covariates: {busy: {value: busy2}}"},
    {
      "covariates: {busy: {freeze: 2021-01-05}}",
      "covariates: {busy: {freeze: 2021-01-20}}, from: 2021-01-20"
    },
    {
      "contacts: {scale: 0.2}, trigger: {measure: infections, on: 1000}",
      "contacts: {scale: 0}, trigger: {measure: infections, on: 1e6}"
    },
    {
      "mobility: {cordon: true}, trigger: {measure: I, on: 500, off: 100}",
      "mobility: {cordon: true}, trigger: {measure: I, on: 1e6}"
    },
    {
      "parameters: {gamma: 1.2}, trigger: {measure: I, on: 6000, off: 3000, days: 2}",
      "parameters: {gamma: 1.2}, trigger: {measure: I, on: 1e6}"
    },
    {
      "imports: {rate: 4}, trigger: {measure: infections, on: 1000, together: true}",
      "imports: {rate: 4}, trigger: {measure: infections, on: 1e6}"
    },
    {
      "contacts: {scale: '1.5 / (1 + last(infections, 3) / 2)'}, trigger: {measure: S, on: 0}",
      "contacts: {scale: 1 + 0 * last(I)}"
    },
    {
      "stayHome: {states: [I], compliance: 0.6, contacts: 0.2}",
      "stayHome: {states: [I], compliance: 0}"
    },
    {
      "testing: {states: [I], probability: 0.4, days: 3, contacts: 0.1}",
      "testing: {states: [I], probability: 0}"
    },
    {
      "testing: {states: [I], probability: 0.3, tracing: {probability: 0.8, delay: 1, days: 4}}",
      "testing: {states: [I], probability: 1, days: 0, tracing: {probability: 0}}"
    },
    {
      "vaccination: {dosesPerDay: 12, to: R, priority: [old], uptake: 0.7, efficacy: 0.8, delay:"
          + " 1}",
      "vaccination: {dosesPerDay: 12, to: R, efficacy: 0}"
    },
  };

  private static final int FIRST_TRIGGER = 15;

  /** The intervention begins on day 5 unless it says otherwise. */
  static Scenario towns(String movement, int scale, String intervention) {
    return Towns.of(
        movement,
        """
        ages:
          groups: {young: 0.6, old: 0.4}
          byRegion: [{region: c, age: young, population: 1}, {region: c, age: old, population: 3}]
          contacts: [[8, 2], [3, 4]]
        covariates: [{date: 2021-01-04, busy: 1, busy2: 1}, {date: 2021-01-13, busy: 1.3, busy2: 1.3}]
        disease: {preset: seir, susceptibility: prone}
        parameters: {beta: busy, sigma: {old: 0.5, default: 0.9}, gamma: 0.35, prone: {young: 0.8, old: 1}}
        initial: [{region: a, state: I, count: 10 * SCALE}]
        imports: [{region: c, rate: 0.5 * SCALE}]
        counterfactuals: {x: [{%s%s}]}
        """
            .formatted(
                intervention.matches(".*, from: \\S*") ? "" : "from: 2021-01-09, ", intervention),
        scale);
  }

  private static List<Transmission> infections(
      Scenario scenario, Engine engine, long key, double before) {
    LineList list = new LineList();
    engine.run(scenario.model(), key, list, soFar -> true);
    return list.inOrderOfTime().stream().filter(infection -> infection.time() < before).toList();
  }

  @Property(seed = "21", tries = 12)
  void everyKindEqualsItsBaselinePersonForPersonUntilItActs(
      @ForAll boolean plain, @ForAll @IntRange(max = 2) int movement, @ForAll long key) {
    Engine engine = plain ? Engine.PLAIN : Engine.FAST;
    // Properties run one at a time, so this dear one uses both cores itself.
    Fixtures.CORES.map(
        KINDS.length,
        index -> {
          String[] kind = KINDS[index];
          Scenario acting = towns(MOVEMENTS[movement], 1, kind[0]);
          assertThat(infections(acting.counterfactual("x"), engine, key, 5))
              .as(kind[0])
              .isNotEmpty()
              .isEqualTo(infections(acting, engine, key, 5));
          Scenario idle = towns(MOVEMENTS[movement], 1, kind[1]);
          assertThat(infections(idle.counterfactual("x"), engine, key, 99))
              .as(kind[1])
              .isEqualTo(infections(idle, engine, key, 99));
          return kind;
        });
  }

  static Stream<Arguments> kinds(int from, int to) {
    return IntStream.range(from, to)
        .boxed()
        .flatMap(
            kind -> Stream.of(MOVEMENTS).map(movement -> Arguments.of(movement, KINDS[kind][0])));
  }

  static Stream<Arguments> all() {
    return kinds(0, KINDS.length);
  }

  static Stream<Arguments> smooth() {
    return kinds(0, FIRST_TRIGGER)
        .filter(arguments -> !arguments.get()[1].toString().contains("imports: {rate"));
  }

  static Stream<Arguments> personal() {
    return kinds(FIRST_TRIGGER, KINDS.length);
  }

  @ParameterizedTest
  @MethodSource("all")
  void everyKindActs(String movement, String intervention) {
    Scenario scenario = towns(movement, 3, intervention);
    assertThat(infections(scenario.counterfactual("x"), Engine.FAST, 1, 99))
        .isNotEqualTo(infections(scenario, Engine.FAST, 1, 99));
  }

  @ParameterizedTest
  @MethodSource("smooth")
  void agentsFollowTheMeanField(String movement, String intervention) {
    Scenario scenario = towns(movement, 40, intervention).counterfactual("x");
    Ensemble fast = Fixtures.run(scenario, Engine.FAST, 30);
    Trajectory expected = Fixtures.solve(scenario);
    statistics(scenario)
        .forEach(
            (name, statistic) ->
                Chance.assertMean(name, fast.each(statistic), statistic.applyAsDouble(expected)));
  }

  @ParameterizedTest
  @MethodSource("personal")
  @Thorough
  void fastAndPlainAgreeInDistribution(String movement, String intervention) {
    Scenario scenario = towns(movement, 1, intervention).counterfactual("x");
    Ensemble fast = Fixtures.run(scenario, Engine.FAST, 750 * Chance.EFFORT);
    Ensemble plain = Fixtures.run(scenario, Engine.PLAIN, 150 * Chance.EFFORT);
    statistics(scenario)
        .forEach(
            (name, statistic) ->
                Chance.assertSameDistribution(name, fast.each(statistic), plain.each(statistic)));
  }

  private static Map<String, ToDoubleFunction<Trajectory>> statistics(Scenario scenario) {
    Map<String, ToDoubleFunction<Trajectory>> statistics = new LinkedHashMap<>();
    Measures measures = scenario.measures();
    for (int flow : measures.flows()) {
      statistics.put(measures.names().get(flow), run -> run.total(3, flow));
    }
    statistics.put("infections in c by day 14", run -> run.sum(0, 14, 2, measures.infections()));
    statistics.put("old susceptibles", run -> run.ofAge(23, 1, 0));
    return statistics;
  }

  @Test
  void aMovedOrRemovedInterventionIsOneWithOtherDates() {
    String lockdown =
        "interventions=[{name: x, from: %s, to: %s, contacts: {scale: 0.3}, mobility: {scale: 0}}]";
    Scenario scenario =
        Towns.of(
            "visit",
            Towns.SIMPLE,
            2,
            lockdown.formatted("2021-01-12", "2021-01-16"),
            "counterfactuals={early: [{move: {x: -3}}], none: [{remove: x}]}");
    assertThat(infections(scenario.counterfactual("early"), Engine.FAST, 1, 99))
        .isEqualTo(
            infections(
                Towns.of("visit", Towns.SIMPLE, 2, lockdown.formatted("2021-01-09", "2021-01-13")),
                Engine.FAST,
                1,
                99))
        .isNotEqualTo(infections(scenario, Engine.FAST, 1, 99));
    assertThat(infections(scenario.counterfactual("none"), Engine.FAST, 1, 99))
        .isEqualTo(infections(Towns.of("visit", Towns.SIMPLE, 2), Engine.FAST, 1, 99));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          regions: [a], mobility: {scale: 0}|0,8,0
          regions: [a], mobility: {scale: 0.5, direction: outbound}|11,22,9
          regions: [a], mobility: {scale: 0, direction: inbound}|22,8,0
          mobility: {cordon: [a, b]}|20,14,0
          mobility: {scale: 2, pairs: [[b, c]]}|22,30,9
          mobility: {freeze: 2021-01-20}|6,5,5
          regions: [b], mobility: {replay: {from: 2021-01-20, to: 2021-01-21}}|2,5,14
          """)
  void tripsAreThoseWorkedByHand(String intervention, String departures) {
    TripMatrix trips =
        new Policy(
                Towns.of("visit", Towns.SIMPLE, 1, "interventions=[{" + intervention + "}]")
                    .model(),
                History.NONE)
            .nextDay()
            .travel(0)
            .trips();
    assertThat(
            IntStream.range(0, 3)
                .mapToObj(origin -> Numbers.format(trips.total(origin)))
                .collect(Collectors.joining(",")))
        .isEqualTo(departures);
  }

  @Test
  void aTriggerHasThresholdsAWindowAndADelay() {
    Model model =
        Towns.of(
                "visit",
                Towns.SIMPLE,
                1,
                "reporting={removals: {}}",
                "interventions=[{contacts: {scale: 0.5}, trigger: {measure: removals, on: 10000,"
                    + " off: 4000, days: 2, delay: 1}}]")
            .model();
    // Town a has 100 people, so the thresholds are 10 and 4 reports in two days.
    double[] reports = {4, 5, 5, 2, 2, 1, 7, 0, 0, 0};
    Policy policy =
        new Policy(
            model,
            (day, region, measure) ->
                region == 0 && measure == model.measures().find("removals.reported")
                    ? reports[day]
                    : 0);
    List<Conditions> days = Stream.generate(policy::nextDay).limit(10).toList();
    assertThat(days.stream().map(day -> day.communityScale(0, 0, 0)))
        .containsExactly(1.0, 1.0, 1.0, 1.0, 0.5, 0.5, 0.5, 1.0, 1.0, 1.0);
    assertThat(days).allMatch(day -> day.communityScale(1, 0, 0) == 1);
  }
}
