package io.itinera.calibrate.core;

import java.io.Serializable;
import java.util.List;

/**
 * How one step of a filter went.
 *
 * @param end the day before which it stopped
 * @param effectiveSizes by block, before any tempering
 * @param surprises the observations that no particle came near
 * @param refused the particles whose values the model refused, with the first {@code refusal}
 */
public record FilterStep(
    int end, double[] effectiveSizes, List<Surprise> surprises, int refused, String refusal)
    implements Serializable {
  /**
   * An observation far from every particle.
   *
   * @param series its index among the calibration's
   * @param above whether the observation is the higher
   * @param used whether it was believed, as it is when the one before was off in the same direction
   */
  public record Surprise(int series, int from, boolean above, boolean used)
      implements Serializable {}
}
