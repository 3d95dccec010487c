package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.Itinera;
import io.itinera.Simulation;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.random.Keys;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Copies of a run under way. */
class CopyTest {
  private static final int DAYS = RandomScenario.DAYS;

  private static Scenario scenario(long seed, Engine engine) {
    RandomScenario random =
        seed % 2 == 0 ? new RandomScenario(seed) : new RandomScenario(seed).drifting();
    return random.with(
        "interventions=[{from: 2021-01-06, "
            + random.policy()
            + "}"
            + (engine.hasAgents() ? ", {" + random.personalPolicy() + "}]" : "]"));
  }

  private static List<double[]> days(Trajectory run, int count) {
    return IntStream.range(0, count).mapToObj(run::counts).toList();
  }

  @Property(seed = "31", tries = 150)
  void withTheSameLuckACopyGoesOnAsTheOriginalWould(
      @ForAll long seed,
      @ForAll boolean agents,
      @ForAll @IntRange(min = 1, max = DAYS - 1) int day) {
    Engine engine = agents ? Engine.FAST : Engine.MEAN_FIELD;
    Model model = scenario(seed, engine).model();
    Replicate original = new RunSetup(engine, model, seed).start().runTo(day);
    Replicate copy = original.copy();
    List<double[]> unbroken = days(engine.run(model, seed), DAYS);
    assertThat(days(copy.runTo(DAYS).trajectory(), DAYS)).containsExactlyElementsOf(unbroken);
    assertThat(days(original.runTo(DAYS).trajectory(), DAYS)).containsExactlyElementsOf(unbroken);
  }

  @Property(seed = "32", tries = 60)
  void freshLuckKeepsThePastAndChangesTheFuture(
      @ForAll long seed, @ForAll boolean plain, @ForAll @IntRange(min = 1, max = 10) int day) {
    Engine engine = plain ? Engine.PLAIN : Engine.FAST;
    Model model = scenario(seed, engine).model();
    Trajectory unbroken = engine.run(model, seed);
    Trajectory fresh = engine.run(model, seed, day, seed + 1, InfectionListener.NONE);
    assertThat(days(fresh, day)).containsExactlyElementsOf(days(unbroken, day));
    assertThat(RandomScenario.values(fresh, DAYS, 0, 1, 2))
        .isNotEqualTo(RandomScenario.values(unbroken, DAYS, 0, 1, 2));
    assertThat(IntStream.range(0, 5).mapToDouble(state -> fresh.get(DAYS - 1, 3, state)).sum())
        .isEqualTo(model.regions().people());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void freshLuckEveryFewDaysIsTheSameProcess(long seed) {
    Model model = scenario(seed, Engine.FAST).model();
    int runs = 300 * Chance.EFFORT;
    List<Trajectory> unbroken =
        Fixtures.CORES.map(runs, k -> Engine.FAST.run(model, Keys.replicate(1, k)));
    List<Trajectory> broken =
        Fixtures.CORES.map(
            runs,
            k -> {
              Replicate run =
                  new RunSetup(Engine.FAST, model, Keys.replicate(2, k)).pausingAt(2).start();
              for (int day = 2; day < DAYS; day += 2) {
                run = run.runTo(day).withFreshLuck(Keys.replicate(day + 1, k), day + 2);
              }
              return run.runTo(DAYS).trajectory();
            });
    for (int measure = 0; measure < model.measures().size(); measure++) {
      int which = measure;
      Function<List<Trajectory>, double[]> totals =
          all -> all.stream().mapToDouble(run -> run.total(1, which)).toArray();
      Chance.assertSameDistribution(
          model.measures().names().get(measure), totals.apply(broken), totals.apply(unbroken));
    }
  }

  @Test
  void copiesDoNotShareWhatAgentsHadLivedThroughAhead() {
    Simulation decay =
        Itinera.scenario(LocalDate.of(2021, 1, 4), 6)
            .region("A", 1000)
            .disease("sir")
            .parameter("beta", 0)
            .parameter("gamma", 0.2)
            .initial("A", "I", 1000)
            .build()
            .start(1);
    decay.nextDay();
    double ill = decay.value(0, "A", "I");
    double[] removals =
        IntStream.range(0, 300)
            .mapToDouble(
                seed -> {
                  Simulation copy = decay.copy(seed);
                  copy.nextDay();
                  return copy.value(1, "A", "removals");
                })
            .toArray();
    double chance = 1 - Math.exp(-0.2);
    Chance.assertMean("removals", removals, ill * chance);
    Chance.assertVariance("removals", removals, ill * chance * (1 - chance));
  }

  private static double[] finished(Simulation simulation, String region) {
    IntStream.range(0, 20).forEach(day -> simulation.nextDay());
    return IntStream.range(0, 20)
        .mapToDouble(day -> simulation.value(day, region, "infections"))
        .toArray();
  }

  private static Simulation towns(String engine) {
    return Itinera.scenario(LocalDate.of(2021, 1, 4), 20)
        .region("A", 333)
        .region("B", 517)
        .disease("sir")
        .parameter("beta", 0.6)
        .parameter("gamma", 0.2)
        .initial("A", "I", 9)
        .initial("B", "I", 9)
        .build()
        .set("engine", engine)
        .start(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "plain", "mean-field"})
  void theApisCopiesKeepTheCutsAndLeaveTheOriginalAlone(String engine) {
    Simulation original = towns(engine);
    original.nextDay();
    original.scaleContacts("A", 0.7);
    original.nextDay();
    Simulation same = original.copy();
    Simulation fresh = original.copy(5);
    fresh.nextDay();
    Simulation twin = fresh.copy();
    Simulation stopped = original.copy();
    stopped.scaleContacts("all", 0);
    double[] expected = finished(original, "A");
    assertThat(finished(same, "A")).isEqualTo(expected);
    assertThat(finished(fresh, "A"))
        .startsWith(expected[0], expected[1])
        .isEqualTo(finished(twin, "A"));
    assertThat(Arrays.stream(finished(stopped, "A")).skip(2).sum()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "mean-field"})
  void regionsComeWholeFromTheirOwnRuns(String engine) {
    Simulation open = towns(engine);
    Simulation shut = open.copy();
    shut.scaleContacts("all", 0.2);
    IntStream.range(0, 7)
        .forEach(
            day -> {
              open.nextDay();
              shut.nextDay();
            });
    Simulation mixed = open.copy(3, shut, List.of("B"));
    Simulation reopened = shut.copy(3);
    reopened.scaleContacts("all", 1);
    assertThat(finished(mixed, "A")).containsExactly(finished(open.copy(3), "A"), within(1e-4));
    assertThat(finished(mixed, "B")).containsExactly(finished(reopened, "B"), within(1e-4));
    assertThatThrownBy(() -> open.copy(3, towns(engine), List.of("B")))
        .hasMessageContaining("not copies of one start");
  }
}
