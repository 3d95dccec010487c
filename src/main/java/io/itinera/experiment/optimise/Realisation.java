package io.itinera.experiment.optimise;

import io.itinera.engine.Engine;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.Keys;
import io.itinera.experiment.Draw;
import io.itinera.experiment.lineage.Genealogy;
import io.itinera.experiment.lineage.LineageReplay;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** One draw of the parameters and the luck, which every policy meets. */
public sealed interface Realisation extends Serializable {
  Map<String, Double> parameters();

  /** A run of each model, which has those parameters. */
  List<Trajectory> run(Engine engine, Scenario baseline, List<Model> models);

  /** Where they come from. */
  @FunctionalInterface
  interface Source {
    /**
     * So many, of which any first few are a fair sample too. They are numbered from {@code first},
     * and lists whose numbers do not overlap are independent.
     */
    List<Realisation> draw(long first, int count);
  }

  /** The replicates of a scenario as written. */
  static Source replicates(long seed) {
    return (first, count) ->
        LongStream.rangeClosed(first + 1, first + count)
            .<Realisation>mapToObj(
                number -> new Drawn(new Draw(Map.of(), Keys.replicate(seed, number))))
            .toList();
  }

  /** A run from the first day. */
  record Drawn(Draw draw) implements Realisation {
    @Override
    public Map<String, Double> parameters() {
      return draw.parameters();
    }

    @Override
    public List<Trajectory> run(Engine engine, Scenario baseline, List<Model> models) {
      return draw.run(engine, models);
    }
  }

  /**
   * One of a filter's final particles, and one of its futures. As in a comparison, every policy has
   * the baseline's drifts.
   */
  record Filtered(Genealogy pass, int particle, long future) implements Realisation {
    @Override
    public Map<String, Double> parameters() {
      return pass.parameters();
    }

    @Override
    public List<Trajectory> run(Engine engine, Scenario baseline, List<Model> models) {
      Trajectory held =
          baseline.hasDrift() && pass.end() < baseline.timeline().days()
              ? LineageReplay.one(baseline.model(parameters()), pass, particle, future, null)
              : null;
      return models.stream()
          .map(model -> LineageReplay.one(model, pass, particle, future, held))
          .toList();
    }
  }
}
