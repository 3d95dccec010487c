package io.itinera.engine.random;

/** A tree of 64-bit keys: seed, then replicate, then person, and so on. */
public final class Keys {
  /** SplitMix64's increment. */
  static final long GAMMA = 0x9e3779b97f4a7c15L;

  private static final long STRIDE = 0xd1342543de82ef95L;

  private Keys() {}

  /** The key of one replicate. All 64 bits of the seed count. */
  public static long replicate(long seed, long replicate) {
    return child(mix(seed), replicate);
  }

  /** Different indexes give different keys, and so do different parents. */
  public static long child(long parent, long index) {
    return mix(parent + index * STRIDE);
  }

  /**
   * The output of SplitMix64 from a state (Steele, Lea and Flood 2014; Stafford's mixer 13). The
   * library's generator would be allocated at each draw, unless the compiler happened to inline it.
   */
  static long mix(long state) {
    long bits = state + GAMMA;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
