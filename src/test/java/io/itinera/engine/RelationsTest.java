package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.model.Scenario;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Relations that must hold in every scenario: person for person on agents, and to the solver's
 * error on the mean field.
 */
class RelationsTest {
  private static final int DAYS = RandomScenario.DAYS;
  private static final List<Engine> ENGINES = List.of(Engine.FAST, Engine.MEAN_FIELD);

  private static RandomScenario scenario(long seed) {
    return seed % 2 == 0 ? new RandomScenario(seed) : new RandomScenario(seed).drifting();
  }

  private static double[] run(Engine engine, Scenario scenario, int... regions) {
    return RandomScenario.values(
        engine.run(scenario.model(), 7), DAYS, regions.length > 0 ? regions : new int[] {0, 1, 2});
  }

  private static void assertSame(
      RandomScenario random, Engine engine, double[] one, double[] other) {
    assertThat(one).as(engine + "\n" + random.yaml()).containsExactly(other, within(1e-3));
  }

  @Property(seed = "1", tries = 40)
  void aMoveIsAShiftIsOtherDates(@ForAll long seed, @ForAll boolean openStart) {
    RandomScenario random = scenario(seed);
    String policy =
        "interventions=[{name: x, to: 2021-01-%s, "
            + (openStart ? "" : "from: 2021-01-%s, ")
            + random.policy();
    for (Engine engine : ENGINES) {
      double[] dated = run(engine, random.with(policy.formatted("16", "11") + "}]"));
      assertSame(
          random,
          engine,
          dated,
          run(engine, random.with(policy.formatted("13", "08") + ", shift: 3}]")));
      assertSame(
          random,
          engine,
          dated,
          run(
              engine,
              random
                  .with(policy.formatted("13", "08") + "}]", "counterfactuals.y=[{move: {x: 3}}]")
                  .counterfactual("y")));
    }
  }

  @Property(seed = "2", tries = 40)
  void aCounterfactualIsItsPolicyInTheBaselineAndHasAnEffect(@ForAll long seed) {
    RandomScenario random = scenario(seed);
    String policy = "[{from: 2021-01-08, " + random.policy() + "}]";
    Scenario asked = random.with("counterfactuals.y=" + policy);
    for (Engine engine : ENGINES) {
      assertSame(
          random,
          engine,
          run(engine, asked.counterfactual("y")),
          run(engine, random.with("interventions=" + policy)));
      assertThat(run(engine, asked.counterfactual("y")))
          .as(policy)
          .isNotEqualTo(run(engine, asked));
    }
  }

  @Property(seed = "3", tries = 30)
  void fewerContactsAreALowerRate(@ForAll long seed) {
    RandomScenario random = scenario(seed);
    assertSame(
        random,
        Engine.MEAN_FIELD,
        run(
            Engine.MEAN_FIELD,
            random.with("interventions=[{from: 2021-01-09, contacts: {scale: 0.6}}]")),
        run(
            Engine.MEAN_FIELD,
            random.with("interventions=[{from: 2021-01-09, parameters: {beta: {scale: 0.6}}}]")));
  }

  @Property(seed = "4", tries = 40)
  void consecutivePhasesAreOneIntervention(@ForAll long seed, @ForAll boolean doses) {
    RandomScenario random = scenario(seed);
    String policy =
        doses
            ? "vaccination: {dosesPerDay: 22.5, to: R, efficacy: 0.8, delay: 2, uptake: 0.3}"
            : random.policy();
    for (Engine engine : doses ? List.of(Engine.FAST) : ENGINES) {
      assertSame(
          random,
          engine,
          run(engine, random.with("interventions=[{from: 2021-01-08, %s}]".formatted(policy))),
          run(
              engine,
              random.with(
                  "interventions=[{from: 2021-01-08, to: 2021-01-12, %s}, {from: 2021-01-13, %s}]"
                      .formatted(policy, policy))));
    }
  }

  @Property(seed = "5", tries = 40)
  void aLongerRunLeavesTheEarlierDaysAlone(@ForAll long seed, @ForAll boolean personal) {
    RandomScenario random = scenario(seed);
    random.keys.put(
        "interventions",
        "[{from: 2021-01-08, " + (personal ? random.personalPolicy() : random.policy()) + "}]");
    for (Engine engine : personal ? List.of(Engine.FAST) : ENGINES) {
      assertSame(random, engine, run(engine, random.with()), run(engine, random.with("days=40")));
      assertSame(
          random,
          engine,
          run(engine, random.with()),
          run(engine, random.with("days=40").firstDays(DAYS)));
    }
  }

  @Property(seed = "6", tries = 30)
  void theRegionsNamesDoNotMatter(@ForAll long seed) {
    RandomScenario random = new RandomScenario(seed);
    random.keys.put("interventions", "[{from: 2021-01-08, " + random.policy() + "}]");
    assertSame(
        random,
        Engine.FAST,
        run(Engine.FAST, random.with()),
        run(Engine.FAST, Fixtures.scenario(random.yaml().replace("'b'", "'a'"))));
    assertSame(
        random,
        Engine.MEAN_FIELD,
        run(Engine.MEAN_FIELD, random.with()),
        run(Engine.MEAN_FIELD, Fixtures.scenario(random.yaml().replace("'b'", "'z'")), 2, 0, 1));
  }

  @Property(seed = "7", tries = 30)
  void anUnconnectedRegionChangesNothing(@ForAll long seed, @ForAll boolean empty) {
    RandomScenario random = scenario(seed);
    Scenario before = random.with();
    random.regions.add("{id: z, population: " + (empty ? 0 : 500) + "}");
    // Under relocation the draws are keyed by the number of regions.
    for (Engine engine :
        random.movement.equals("relocate") ? List.of(Engine.MEAN_FIELD) : ENGINES) {
      assertSame(random, engine, run(engine, before), run(engine, random.with()));
    }
  }

  @Property(seed = "8", tries = 30)
  void anEmptyAgeGroupChangesNothing(@ForAll long seed) {
    RandomScenario random = scenario(seed);
    assertSame(
        random,
        Engine.MEAN_FIELD,
        run(Engine.MEAN_FIELD, random.with()),
        run(
            Engine.MEAN_FIELD,
            random.with(
                random.aged
                    ? "ages={groups: {none: 0, young: 0.5, old: 0.5}, contacts: [[30, 1, 4], [5, 6,"
                        + " 2], [1, 2, 3]]}"
                    : "ages={groups: {some: 1, none: 0}, contacts: [[2, 7], [3, 30]]}")));
  }

  @Property(seed = "9", tries = 30)
  void aDriftThatStandsStillIsAConstant(@ForAll long seed) {
    RandomScenario random = new RandomScenario(seed);
    assertSame(
        random,
        Engine.MEAN_FIELD,
        run(Engine.MEAN_FIELD, random.with("beta=0.6")),
        run(
            Engine.MEAN_FIELD,
            random.with("beta=0.3 * still", "drift.still={sd: 0, days: 4, toward: 2}")));
  }
}
