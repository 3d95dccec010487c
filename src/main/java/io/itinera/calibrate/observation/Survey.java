package io.itinera.calibrate.observation;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.ObservationNoise;
import io.itinera.engine.Trajectory;
import java.io.Serializable;
import java.util.List;
import java.util.NavigableMap;

/**
 * Samples of the living, or of some cases, each of whom is tested for being in one of some
 * measures.
 *
 * @param sought the states or flows that the test looks for
 * @param among those whose people may be sampled
 * @param sampled how many were tested, by the first day of the period
 */
public record Survey(
    List<Integer> sought,
    List<Integer> among,
    NavigableMap<Integer, Integer> sampled,
    double sensitivity,
    double specificity,
    ObservationNoise.Sampling noise)
    implements Serializable {
  /** The chance that somebody who is sampled on one of some days tests positive. */
  double chance(Trajectory run, int from, int to, int region, AgeBand ages) {
    double found = 0;
    for (int measure : sought) {
      found += ages.sum(run, from, to, region, measure);
    }
    double people = 0;
    for (int measure : among) {
      people += ages.sum(run, from, to, region, measure);
    }
    double share = people > 0 ? Math.min(1, found / people) : 0;
    return share * sensitivity + (1 - share) * (1 - specificity);
  }

  public int size(int from) {
    return requireNonNull(sampled.get(from));
  }
}
