package io.itinera.experiment.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.config.experiment.SweepFile;
import io.itinera.engine.random.Keys;
import io.itinera.execute.ThreadExecutor;
import io.itinera.experiment.Comparison;
import io.itinera.model.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sweep's points share their pasts, and still have the rows that they have alone. */
class SweepBlocksTest {
  @ParameterizedTest
  @CsvSource({"fast, 1, 0", "fast, 3, 5", "mean-field, 2, 1"})
  void everyRowIsThatOfPlainRuns(String engine, int threads, int firstRow, @TempDir Path folder) {
    Fixtures.write(
        folder.resolve("s.yaml"),
        Fixtures.HEAD
            + """
            days: 25
            regions: [{id: a, population: 600}, {id: b, population: 400}]
            mobility: {rows: [{origin: a, destination: b, trips: 50}]}
            disease: sir
            parameters: {beta: 0.6, gamma: 0.3, kept: 0.5}
            initial: [{region: a, state: I, count: 20}]
            interventions: [{from: 2021-01-12, contacts: {scale: kept}}]
            counterfactuals: {late: [{from: 2021-01-19, mobility: {scale: 0}}]}
            """);
    Sweep sweep =
        SweepFile.read(
                Fixtures.write(
                    folder.resolve("w.yaml"),
                    """
                    format: 1
                    scenario: s.yaml
                    counterfactual: late
                    replicates: 3
                    vary:
                      interventions[0].shift: [4, 0, 9]
                      kept: [0.2, 0.6, 1.2]
                      regions[1].population: [400, 500]
                    """),
                Fixtures.overrides("engine=" + engine),
                Fixtures.inputs())
            .sweep();
    assertThat(sweep.policyAxes()).containsExactlyInAnyOrder("interventions[0].shift", "kept");
    List<Sweep.Row> rows = new ArrayList<>();
    sweep.run(Sweep.Shard.WHOLE, firstRow, new ThreadExecutor(threads), rows::add);
    assertThat(rows).hasSize(18 * sweep.replicates() - firstRow);
    int infections = sweep.measures().infections();
    for (int k = 0; k < rows.size(); k++) {
      Sweep.Row row = rows.get(k);
      assertThat((row.point() - 1) * sweep.replicates() + row.replicate() - 1)
          .isEqualTo(firstRow + k);
      Scenario scenario = sweep.scenarioAt().apply(row.inputs());
      long key = Keys.replicate(sweep.seed(), row.replicate());
      double after =
          sweep.engine().run(scenario.counterfactual("late").model(), key).total(2, infections);
      double before = sweep.engine().run(scenario.model(), key).total(2, infections);
      assertThat(row.outputs()[sweep.outputs().indexOf("infections")]).isEqualTo(after);
      assertThat(row.outputs()[0]).isEqualTo(Comparison.effect(scenario, after, before));
    }
  }
}
