package io.itinera.model.disease;

import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Values;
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

  WaitingTime evaluate(Values values, double leastMean) {
    Quantity means =
        values.within(
            mean, "mean duration", family == Family.FIXED ? leastMean : SHORTEST, LONGEST);
    Quantity sd;
    if (spread == null) {
      sd = family == Family.FIXED ? Quantity.ZERO : means;
    } else if (spreadIsShape) {
      sd =
          means.combine(
              values.within(spread, "shape", 0.001, 1e6), (m, shape) -> m / Math.sqrt(shape));
    } else {
      sd = values.within(spread, "standard deviation", SHORTEST, LONGEST);
    }
    return new WaitingTime(family, means, sd, mean.place());
  }
}
