package io.itinera.engine;

import io.itinera.Chance;
import io.itinera.Fixtures;
import io.itinera.model.Scenario;
import io.itinera.stats.Ensemble;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
  private static final String IMPORTS =
      """
      days: 40
      regions: [{id: a, population: 1e6}, {id: b, population: 1e6}]
      disease: {states: [S, I], infection: {from: S, to: I, by: {I: 0}}}
      noise: {luck: {shape: 4}}
      imports: [{region: a, rate: 6 * luck}, {region: b, rate: 6 * luck}]
      """;

  private static double[] daily(Ensemble ensemble, int region) {
    int infections = ensemble.scenario().measures().infections();
    return ensemble.trajectories().stream()
        .flatMapToDouble(
            run ->
                IntStream.range(0, run.days()).mapToDouble(day -> run.get(day, region, infections)))
        .toArray();
  }

  /** Gamma on the mean field, and negative binomial with agents. Regions add their variances. */
  @ParameterizedTest
  @CsvSource({"MEAN_FIELD, 9", "FAST, 15"})
  void noiseIsFreshEachDayAndRegion(Engine engine, double variance) {
    Scenario scenario = Fixtures.scenario(IMPORTS);
    Ensemble ensemble = Fixtures.run(scenario, engine, 200);
    Chance.assertMean("a day", daily(ensemble, 0), 6);
    Chance.assertVariance("a day", daily(ensemble, 0), variance);
    Chance.assertVariance("both regions", daily(ensemble, 2), 2 * variance);
    Chance.assertVariance(
        "all days",
        ensemble.each(run -> run.total(0, scenario.measures().infections())),
        40 * variance);
  }
}
