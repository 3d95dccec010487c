package io.itinera.engine.day;

/**
 * The keys of one replicate's draws.
 *
 * @param lasting for what people keep for life, such as compliance and their place in a queue
 * @param events for everything else. A copy with fresh luck has a new one
 */
public record Luck(long lasting, long events) {
  public static Luck of(long key) {
    return new Luck(key, key);
  }

  public Luck fresh(long key) {
    return new Luck(lasting, key);
  }
}
