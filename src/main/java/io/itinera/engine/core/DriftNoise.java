package io.itinera.engine.core;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.DriftStep;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Gamma;

/**
 * The z of a drift's groups in one period: of variance 1, with the correlation that is asked for.
 */
final class DriftNoise implements IntToDoubleFunction {
  private final KeyedRandom draws = new KeyedRandom();
  private final long key;
  private final int day;
  private final double shared;
  private final double tails;
  private final double correlation;
  private final double common;
  private final double commonScale;

  DriftNoise(long key, int day, DriftStep step) {
    this.key = key;
    this.day = day;
    shared = step.shared();
    tails = step.tails();
    common = draws.seek(key, Purpose.DRIFT, day).normal();
    commonScale = scale();
    // A Student z is a normal times a random scale. Two groups have the common scale with the
    // chance shared, and otherwise independent scales of mean m, which weaken the correlation by
    // m^2.
    double m =
        Double.isInfinite(tails)
            ? 1
            : Math.sqrt((tails - 2) / 2)
                * StrictMath.exp(Gamma.logGamma((tails - 1) / 2) - Gamma.logGamma(tails / 2));
    correlation = Math.min(1, shared / (shared + (1 - shared) * m * m));
  }

  private double scale() {
    return Double.isInfinite(tails) ? 1 : Math.sqrt((tails - 2) / draws.gamma(tails / 2, 2));
  }

  @Override
  public double applyAsDouble(int group) {
    double own = draws.seek(Keys.child(key, group), Purpose.DRIFT, day).normal();
    return (Math.sqrt(correlation) * common + Math.sqrt(1 - correlation) * own)
        * (draws.chance(Math.sqrt(shared)) ? commonScale : scale());
  }
}
