package io.itinera.experiment;

import io.itinera.engine.Engine;
import io.itinera.engine.RunSetup;
import io.itinera.engine.SharedPast;
import io.itinera.engine.Trajectory;
import io.itinera.engine.random.Keys;
import io.itinera.model.Model;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One replicate's parameters, where they differ from the scenario's, and the key to its luck.
 *
 * @param freshDay the day from which {@code freshKey} takes over, so that copies of one fitted run
 *     have different futures; {@link RunSetup#NEVER} if none
 */
public record Draw(Map<String, Double> parameters, long key, int freshDay, long freshKey)
    implements Serializable {
  public Draw(Map<String, Double> parameters, long key) {
    this(parameters, key, RunSetup.NEVER, 0);
  }

  /** A run of each model with this luck. See {@link SharedPast} for how they may differ. */
  public List<Trajectory> run(Engine engine, List<Model> models) {
    return SharedPast.run(engine, models, key, freshDay, freshKey).trajectories();
  }

  /** Replicates of a scenario as written. */
  public static List<Draw> replicates(long seed, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(replicate -> new Draw(Map.of(), Keys.replicate(seed, replicate)))
        .toList();
  }

  /** The key of a numbered posterior draw's own luck, apart from every simulation of the fit. */
  public static long freshKey(long seed, long draw) {
    return Keys.replicate(seed, (1L << 62) + draw);
  }
}
