package io.itinera.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.itinera.Fixtures;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Transmission;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Route;
import io.itinera.model.people.Regions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class InvariantsTest {
  private static final String[] MOVEMENTS = {"visit", "trip", "relocate"};

  @Property(seed = "5", tries = 60)
  void peopleAreConservedAndFlowsAddUp(
      @ForAll Engine engine,
      @ForAll @IntRange(max = 2) int movement,
      @ForAll boolean intricate,
      @ForAll long key) {
    Scenario scenario =
        Towns.of(MOVEMENTS[movement], intricate ? Towns.INTRICATE : Towns.SIMPLE, 1);
    Measures measures = scenario.measures();
    Trajectory run = engine.run(scenario.model(), key);
    for (int day = 0; day < run.days(); day++) {
      for (int region = 0; region <= 3; region++) {
        double people = 0;
        for (int state = 0; state < measures.states(); state++) {
          assertThat(run.get(day, region, state)).isNotNegative();
          people += run.get(day, region, state);
        }
        if (region == 3 || movement < 2) {
          assertThat(people)
              .isCloseTo(region == 3 ? 360 : scenario.regions().population(region), within(1e-6));
        }
        double byRoute = 0;
        for (Route route : Route.values()) {
          byRoute += run.get(day, region, measures.infections(route));
        }
        assertThat(byRoute).isCloseTo(run.get(day, region, measures.infections()), within(1e-6));
      }
    }
  }

  @Property(seed = "6", tries = 60)
  void theLineListIsATreeThatAddsUpToTheCounts(
      @ForAll boolean plain, @ForAll @IntRange(max = 2) int movement, @ForAll long key) {
    Scenario scenario =
        Towns.of(MOVEMENTS[movement], Towns.SIMPLE, 1, "imports=[{region: c, rate: 1}]");
    Regions regions = scenario.regions();
    LineList list = new LineList();
    Trajectory run =
        (plain ? Engine.PLAIN : Engine.FAST).run(scenario.model(), key, list, soFar -> true);
    Set<Integer> infected = new HashSet<>(List.of(0, 1, 2, 3, 4, 5));
    int[][][] counts = new int[run.days()][3][3];
    for (Transmission infection : list.inOrderOfTime()) {
      int home = regions.homeOf(infection.infectee());
      assertThat(
              infection.route() == Route.IMPORTED
                  ? infection.infector() == InfectionListener.NOBODY
                  : infected.contains(infection.infector()))
          .isTrue();
      assertThat(infected.add(infection.infectee())).as("infected once").isTrue();
      if (infection.route() != Route.IMPORTED) {
        boolean bothAtHome =
            home == infection.place() && regions.homeOf(infection.infector()) == home;
        assertThat(infection.route() == Route.LOCAL ? bothAtHome : !bothAtHome || movement == 1)
            .isTrue();
      }
      counts[(int) infection.time()][movement == 2 ? infection.place() : home][
          infection.route().index()]++;
    }
    for (int day = 0; day < run.days(); day++) {
      for (int region = 0; region < 3; region++) {
        for (Route route : Route.values()) {
          assertThat(run.get(day, region, scenario.measures().infections(route)))
              .isEqualTo(counts[day][region][route.index()]);
        }
      }
    }
  }

  @Property(seed = "7", tries = 40)
  void aLaterChangeLeavesEarlierDaysPersonForPerson(
      @ForAll boolean plain, @ForAll @IntRange(max = 2) int movement, @ForAll long key) {
    Function<String, List<Transmission>> early =
        later -> {
          LineList list = new LineList();
          Model model =
              Towns.of(MOVEMENTS[movement], Towns.SIMPLE, 1, "beta=if(t < 9, 0.8, " + later + ")")
                  .model();
          (plain ? Engine.PLAIN : Engine.FAST).run(model, key, list, soFar -> true);
          return list.inOrderOfTime().stream().filter(infection -> infection.time() < 9).toList();
        };
    assertThat(early.apply("0.1")).isEqualTo(early.apply("3"));
  }

  @Test
  void aRegionThatDrainsEmptiesWithoutLosingAnybody() {
    Scenario scenario =
        Fixtures.scenario(
            """
            days: 12
            regions: [{id: a, population: 100}, {id: b, population: 100}]
            mobility: {movement: relocate, rows: [{origin: a, destination: b, trips: 40}]}
            """
                + Towns.SIMPLE.replace("SCALE", "1"));
    for (Engine engine : Engine.values()) {
      Trajectory run = engine.run(scenario.model(), 3);
      assertThat(IntStream.range(0, 4).mapToDouble(state -> run.get(11, 1, state)).sum())
          .as(engine.label())
          .isCloseTo(200, within(1e-4));
    }
  }
}
