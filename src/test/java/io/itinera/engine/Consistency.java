package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.engine.random.Keys;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What must hold between the engines, and between a run and its copies, for three towns. */
final class Consistency {
  private Consistency() {}

  static void assertFastAgreesWithPlain(Scenario scenario, int plainRuns) {
    assertAlike(
        scenario,
        Fixtures.run(scenario, Engine.FAST, 4 * plainRuns * Chance.EFFORT),
        Fixtures.run(scenario, Engine.PLAIN, plainRuns * Chance.EFFORT));
  }

  private static void assertAlike(Scenario scenario, Ensemble one, Ensemble other) {
    AgreementTest.statistics(scenario)
        .forEach(
            (name, statistic) ->
                Chance.assertSameDistribution(name, one.each(statistic), other.each(statistic)));
  }

  static void assertCopiesGoOnAlike(Model model) {
    for (int day = 1; day < model.days(); day++) {
      Replicate original = new RunSetup(Engine.FAST, model, day).start().runTo(day);
      Replicate copy = original.copy();
      Trajectory unbroken = Engine.FAST.run(model, day);
      assertSameDays(copy.runTo(model.days()).trajectory(), unbroken, model.days());
      assertSameDays(original.runTo(model.days()).trajectory(), unbroken, model.days());
    }
  }

  static void assertFreshLuckIsTheSameProcess(Scenario scenario, int runs) {
    Model model = scenario.model();
    List<Trajectory> broken =
        Fixtures.CORES.map(
            runs * Chance.EFFORT,
            k -> {
              Replicate run =
                  new RunSetup(Engine.FAST, model, Keys.replicate(2, k)).pausingAt(3).start();
              for (int day = 3; day < model.days(); day += 3) {
                run = run.runTo(day).withFreshLuck(Keys.replicate(day + 1, k), day + 3);
              }
              return run.runTo(model.days()).trajectory();
            });
    assertAlike(
        scenario,
        new Ensemble(scenario, broken),
        Fixtures.run(scenario, Engine.FAST, runs * Chance.EFFORT));
  }

  /** Every counterfactual must be its baseline up to a day, and differ from it later. */
  static void assertPaired(Scenario scenario, int firstDay) {
    List<Model> arms =
        Stream.concat(
                Stream.of(scenario),
                scenario.counterfactuals().keySet().stream().map(scenario::counterfactual))
            .map(Scenario::model)
            .toList();
    int days = scenario.timeline().days();
    List<Trajectory> together =
        SharedPast.run(Engine.FAST, arms, 5, RunSetup.NEVER, 0).trajectories();
    for (int arm = 0; arm < arms.size(); arm++) {
      Trajectory alone = Engine.FAST.run(arms.get(arm), 5);
      assertSameDays(together.get(arm), alone, days);
      assertSameDays(alone, together.get(0), firstDay);
      assertThat(Arrays.equals(alone.counts(days - 1), together.get(0).counts(days - 1)))
          .as("arm %d ends as the baseline", arm)
          .isEqualTo(arm == 0);
    }
  }

  static void assertSameDays(Trajectory one, Trajectory other, int days) {
    for (int day = 0; day < days; day++) {
      assertThat(one.counts(day)).as("day %d", day).isEqualTo(other.counts(day));
    }
  }
}
