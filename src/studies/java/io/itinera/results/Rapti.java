package io.itinera.results;

import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.engine.Trajectory;
import io.itinera.model.Scenario;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Eq. 20 of Rapti et al. (2023) for Andalusia, on deaths since the pandemic began, over 84 and 112
 * days.
 */
record Rapti(double fitted, double predicted) {
  static final String WITHOUT_MOBILITY =
      "betaIS=0.428599 betaAS=0.490886 kappaA=0.493038 kappaI=0.426593 gammaA=0.461193"
          + " kappaR=0.192424 kappaD=0.000056 mobility=null counterfactuals=null";
  private static final TreeMap<String, Double> DEATHS =
      Fixtures.rows(Shared.path("data/andalusia/observed.csv")).stream()
          .collect(
              Collectors.groupingBy(
                  row -> row.get("date"),
                  TreeMap::new,
                  Collectors.summingDouble(row -> Fixtures.number(row, "deaths"))));

  private static final LocalDate FIRST = LocalDate.of(2020, 7, 10);

  /** The paper's first state is that of 10 July, with the deaths observed up to then. */
  static Rapti at(String... assignments) {
    Scenario scenario = Fixtures.read(Path.of("scenarios/andalusia.yaml"), assignments).scenario();
    Trajectory run = Fixtures.solve(scenario);
    return of(
        day ->
            observed(0)
                + run.sum(0, day, scenario.regions().size(), scenario.measures().find("deaths")));
  }

  /** From the total at the end of each day, counted from 10 July. */
  static Rapti of(IntToDoubleFunction total) {
    double[] squares =
        IntStream.range(0, 112)
            .mapToDouble(day -> Math.pow(total.applyAsDouble(day) / observed(day) - 1, 2))
            .toArray();
    return new Rapti(StatUtils.sum(squares, 0, 84), StatUtils.sum(squares));
  }

  static double observed(int day) {
    return DEATHS.headMap(FIRST.plusDays(day).toString(), true).values().stream()
        .mapToDouble(Double::doubleValue)
        .sum();
  }
}
