package io.itinera.calibrate.observation;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.ObservationNoise;
import io.itinera.engine.Trajectory;
import java.io.Serializable;
import java.util.List;
import java.util.NavigableMap;

/**
 * Samples of the living, each of whom is tested for being in one of some states.
 *
 * @param states those that the test looks for
 * @param living the states whose people may be sampled
 * @param sampled how many were tested, by the first day of the period
 */
public record Survey(
    List<Integer> states,
    List<Integer> living,
    NavigableMap<Integer, Integer> sampled,
    double sensitivity,
    double specificity,
    ObservationNoise.Sampling noise)
    implements Serializable {
  /** The chance that somebody who is sampled on one of some days tests positive. */
  double chance(Trajectory run, int from, int to, int region, AgeBand ages) {
    double found = 0;
    double people = 0;
    for (int state : living) {
      double here = ages.sum(run, from, to, region, state);
      people += here;
      found += states.contains(state) ? here : 0;
    }
    double share = people > 0 ? found / people : 0;
    return share * sensitivity + (1 - share) * (1 - specificity);
  }

  public int size(int from) {
    return requireNonNull(sampled.get(from));
  }
}
