package io.itinera.experiment;

import io.itinera.engine.random.Keys;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One replicate's parameters, where they differ from the scenario's, and the key to its luck. */
public record Draw(Map<String, Double> parameters, long key) implements Serializable {
  /** Replicates of a scenario as written. */
  public static List<Draw> replicates(long seed, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(replicate -> new Draw(Map.of(), Keys.replicate(seed, replicate)))
        .toList();
  }
}
