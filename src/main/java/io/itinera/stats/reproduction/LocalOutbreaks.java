package io.itinera.stats.reproduction;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/** Outbreaks within groups. They are kept, since regions and days often share them. */
final class LocalOutbreaks {
  private static final int MOST_KEPT = 1000;

  /** Below this many infectious contacts, nobody has two of them. */
  private static final double NEGLIGIBLE = 1e-6;

  /** Keeps a factor finite where R is far below its root. */
  private static final double GREATEST_FACTOR = 1e12;

  /** A larger group is a population in itself, in which generations grow for long. */
  static final int MOST_OTHERS = 1024;

  /** Coarse outbreaks are worked out at rates this far apart in their logarithm. */
  private static final double RATE_STEP = 0.04;

  /** As a float, a rate is not told apart by the rounding of each region's sums. */
  private record Key(Infectivity infectivity, float pair, int others) {}

  private final Map<Key, double[][]> kept = new HashMap<>();

  /**
   * The multiple of the first case's contacts with susceptibles that its outbreak is worth, as a
   * function of R: the sum over generations of mu_k R^(1 - k), over those contacts.
   *
   * @param pair the mean number of infectious contacts from an infective to each susceptible
   * @param susceptible the chance that each of the others is
   */
  DoubleUnaryOperator factor(Infectivity infectivity, double pair, int others, double susceptible) {
    double contacts = pair * others * susceptible;
    if (!(contacts > NEGLIGIBLE && Double.isFinite(contacts))) {
      return number -> 1;
    } else if (others > ReedFrost.MOST_EXACT && others <= MOST_OTHERS) {
      // The susceptibles as one of them finds it, which makes the second generation right.
      return interpolated(infectivity, pair, 1 + (others - 1) * susceptible);
    }
    double[] means =
        others > MOST_OTHERS
            ? ReedFrost.deterministic(infectivity.transform(pair, 1)[1], others * susceptible)
            : ReedFrost.amongSome(table(infectivity, pair, others), susceptible);
    return number -> worth(means, number, contacts);
  }

  /** Between the two nearest rates, and the two nearest numbers of susceptibles. */
  private DoubleUnaryOperator interpolated(Infectivity infectivity, double pair, double people) {
    int step = 1;
    while (people >= step * CoarseReedFrost.STEPS && step * CoarseReedFrost.STEPS < MOST_OTHERS) {
      step *= 2;
    }
    double rate = FastMath.log(pair) / RATE_STEP;
    double left = Math.min(people / step, CoarseReedFrost.STEPS - 1e-9);
    DoubleUnaryOperator sum = number -> 0;
    for (int corner = 0; corner < 4; corner++) {
      double ownRate = Math.floor(rate) + corner % 2;
      int ownLeft = (int) left + corner / 2;
      double weight = (1 - Math.abs(rate - ownRate)) * (1 - Math.abs(left - ownLeft));
      double ownPair = FastMath.exp(ownRate * RATE_STEP);
      double[] means = table(infectivity, ownPair, step * CoarseReedFrost.STEPS)[ownLeft];
      double contacts = ownPair * ownLeft * step;
      DoubleUnaryOperator before = sum;
      sum =
          number ->
              before.applyAsDouble(number) + weight * FastMath.log(worth(means, number, contacts));
    }
    return sum.andThen(FastMath::exp);
  }

  private double[][] table(Infectivity infectivity, double pair, int others) {
    if (kept.size() == MOST_KEPT) {
      kept.clear();
    }
    return kept.computeIfAbsent(
        new Key(infectivity, (float) pair, others),
        key ->
            others <= ReedFrost.MOST_EXACT
                ? ReedFrost.exact(infectivity.transform(key.pair(), others))
                : CoarseReedFrost.means(
                    infectivity.transform(key.pair(), 2), others / CoarseReedFrost.STEPS));
  }

  private static double worth(double[] means, double number, double contacts) {
    double sum = 0;
    for (int generation = means.length - 1; generation >= 0; generation--) {
      sum = sum / number + means[generation];
    }
    return Math.min(GREATEST_FACTOR, sum / contacts);
  }
}
