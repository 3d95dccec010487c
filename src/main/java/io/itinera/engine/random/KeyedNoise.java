package io.itinera.engine.random;

import io.itinera.model.expression.Noise;
import java.util.stream.LongStream;

/** Noise whose weeks each have a key, so that a sampler can draw one again and keep the rest. */
public final class KeyedNoise implements Noise {
  public static final int DAYS_PER_KEY = 7;

  private final long[] keys;
  private final KeyedRandom draws = new KeyedRandom();

  public KeyedNoise(long[] keys) {
    this.keys = keys;
  }

  /** One noise before a day, and another from then on. */
  public static Noise switching(Noise before, int firstDay, Noise after) {
    return (name, shape, day, region) ->
        (day < firstDay ? before : after).factor(name, shape, day, region);
  }

  public static KeyedNoise of(long replicateKey, int days) {
    return new KeyedNoise(keys(replicateKey, days));
  }

  /** The weeks' keys in one replicate. */
  public static long[] keys(long replicateKey, int days) {
    return LongStream.range(0, (days + DAYS_PER_KEY - 1) / DAYS_PER_KEY)
        .map(week -> Keys.child(replicateKey, week))
        .toArray();
  }

  @Override
  public double factor(String name, double shape, int day, int region) {
    long key = Keys.child(Keys.child(keys[day / DAYS_PER_KEY], name.hashCode()), region);
    return draws.seek(key, Purpose.NOISE, day).gamma(shape, 1 / shape);
  }
}
