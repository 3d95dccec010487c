package io.itinera.engine.random;

import org.apache.commons.rng.core.source64.SplitMix64;

/** A tree of 64-bit keys: seed, then replicate, then person, and so on. */
public final class Keys {
  private static final long STRIDE = 0xd1342543de82ef95L;

  private Keys() {}

  /** The key of one replicate. All 64 bits of the seed count. */
  public static long replicate(long seed, long replicate) {
    return child(new SplitMix64(seed).nextLong(), replicate);
  }

  /** Different indexes give different keys, and so do different parents. */
  public static long child(long parent, long index) {
    return new SplitMix64(parent + index * STRIDE).nextLong();
  }
}
