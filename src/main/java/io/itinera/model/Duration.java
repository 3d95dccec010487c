package io.itinera.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of a waiting time, in days.
 *
 * @param spread the standard deviation or, when {@code spreadIsShape}, the gamma shape; null for
 *     the families that their mean fixes
 */
public record Duration(
    Family family, Expression mean, @Nullable Expression spread, boolean spreadIsShape)
    implements Serializable {
  /** The families of waiting times. */
  public enum Family {
    EXPONENTIAL,
    GAMMA,
    LOGNORMAL,
    FIXED
  }

  /** The least mean or standard deviation of a stay, about a minute and a half. */
  static final double SHORTEST = 0.001;

  private static final double LONGEST = 1e9;

  Wait evaluate(Evaluator evaluator, double leastMean) {
    Quantity means =
        evaluator.within(
            mean, "mean duration", family == Family.FIXED ? leastMean : SHORTEST, LONGEST);
    Quantity sd;
    if (spread == null) {
      sd = family == Family.FIXED ? Quantity.ZERO : means;
    } else if (spreadIsShape) {
      sd =
          means.combine(
              evaluator.within(spread, "shape", 0.001, 1e6), (m, shape) -> m / Math.sqrt(shape));
    } else {
      sd = evaluator.within(spread, "standard deviation", SHORTEST, LONGEST);
    }
    return new Wait(family, means, sd, mean.place());
  }
}
