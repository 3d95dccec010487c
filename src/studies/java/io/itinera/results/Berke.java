package io.itinera.results;

import io.itinera.Fixtures;
import io.itinera.Shared;
import io.itinera.engine.Trajectory;
import io.itinera.model.Scenario;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The likelihood, forecast errors and counterfactual of Berke et al. (2022), as the data's README
 * defines them.
 */
record Berke(double negativeLogLikelihood, double[] mape, double withoutLockdown) {
  static final Map<String, String> PUBLISHED =
      Map.of(
          "i", "gamma=0.1 b0=0.0529 b1=0 b3=0 firstExposed=3408 firstInfectious=1488",
          "ii",
              "gamma=0.103 b0=0.0289 b1=0.027 b2=0.004 b3=0 firstExposed=3105 firstInfectious=1597",
          "iii", "gamma=0.1818");
  private static final int LAST_FITTED = 78;

  static Berke at(String... assignments) {
    Scenario scenario = Fixtures.read(Path.of("scenarios/andorra.yaml"), assignments).scenario();
    double[] model = cases(scenario);
    double[] observed =
        Fixtures.rows(Shared.path("data/andorra/smoothed.csv")).stream()
            .filter(row -> row.get("date").compareTo("2020-03-14") >= 0)
            .mapToDouble(row -> Fixtures.number(row, "cumulative_cases"))
            .toArray();
    double[] errors =
        IntStream.range(LAST_FITTED + 1, model.length)
            .mapToDouble(
                t ->
                    100
                        * Math.abs(
                            (model[t] - model[LAST_FITTED] + Math.floor(observed[LAST_FITTED]))
                                    / observed[t]
                                - 1))
            .toArray();
    String frozen =
        "interventions=[{from: 2020-03-21, covariates: {trips: {freeze: 2020-03-21}, entrances:"
            + " {freeze: 2020-03-21}}}]";
    return new Berke(
        -IntStream.rangeClosed(0, LAST_FITTED)
            .mapToDouble(
                t ->
                    new PoissonDistribution(model[t]).logProbability((int) Math.round(observed[t])))
            .sum(),
        IntStream.rangeClosed(1, 10)
            .mapToDouble(weeks -> StatUtils.percentile(errors, 0, 7 * weeks, 50))
            .toArray(),
        cases(
            Fixtures.read(
                    Path.of("scenarios/andorra.yaml"),
                    Stream.concat(Arrays.stream(assignments), Stream.of(frozen))
                        .toArray(String[]::new))
                .scenario())[LAST_FITTED]);
  }

  /** Cumulative cases from 14 March. */
  private static double[] cases(Scenario scenario) {
    Trajectory run = Fixtures.solve(scenario);
    int removed = scenario.measures().find("R");
    return IntStream.rangeClosed(0, run.days())
        .mapToDouble(t -> (t == 0 ? 77 : run.get(t - 1, 0, removed)) / 11)
        .toArray();
  }
}
