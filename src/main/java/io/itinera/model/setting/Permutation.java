package io.itinera.model.setting;

import java.io.Serializable;

/**
 * A keyed shuffle of the numbers below a size, which takes no memory: a Feistel network on a
 * rectangle that is barely larger, repeated until it lands in range (cycle walking; Black and
 * Rogaway 2002).
 */
public final class Permutation implements Serializable {
  private static final long serialVersionUID = 1;

  private final int first;
  private final int size;
  private final long key;
  private final int lowBits;
  private final int lowMask;
  private final int rows;
  private final int rounds;

  /** The key must be well mixed. */
  public Permutation(int size, long key) {
    this(0, size, key, false);
  }

  /**
   * Shuffles the numbers from {@code first} on. A {@code quick} shuffle saves a round: it serves to
   * choose some of the numbers, but consecutive results come from only a few patterns.
   */
  public Permutation(int first, int size, long key, boolean quick) {
    this.first = first;
    this.size = size;
    this.key = key;
    // Short sides reach only some of the orders, and need more rounds to leave no pattern.
    int area = Math.max(16, size);
    rounds = size < 64 ? 11 : size < 1024 ? 5 : quick ? 2 : 3;
    lowBits = (Integer.SIZE - Integer.numberOfLeadingZeros(area - 1)) / 2;
    lowMask = (1 << lowBits) - 1;
    rows = ((area - 1) >>> lowBits) + 1;
  }

  public int apply(int number) {
    int result = number - first;
    do {
      int low = result & lowMask;
      int high = result >>> lowBits;
      // The first rounds stand apart, since a loop would cost as much as they do.
      high = rounds > 2 ? add(high, row(low, 0)) : high;
      low ^= column(high, 1);
      high = add(high, row(low, 2));
      for (int round = 3; round < rounds; round += 2) {
        low ^= column(high, round);
        high = add(high, row(low, round + 1));
      }
      result = high << lowBits | low;
    } while (result >= size);
    return first + result;
  }

  public int invert(int number) {
    int result = number - first;
    do {
      int low = result & lowMask;
      int high = result >>> lowBits;
      for (int round = rounds - 2; round >= 3; round -= 2) {
        high = subtract(high, row(low, round + 1));
        low ^= column(high, round);
      }
      high = subtract(high, row(low, 2));
      low ^= column(high, 1);
      high = rounds > 2 ? subtract(high, row(low, 0)) : high;
      result = high << lowBits | low;
    } while (result >= size);
    return first + result;
  }

  /** Modulo the number of rows, without a branch. */
  private int add(int high, int step) {
    return subtract(high, rows - step);
  }

  private int subtract(int high, int step) {
    int difference = high - step;
    return difference + ((difference >> 31) & rows);
  }

  private int row(int low, int round) {
    return (int) ((hash(low, round) * rows) >>> 32);
  }

  private int column(int high, int round) {
    return (int) (hash(high, round) >>> 16) & lowMask;
  }

  /** Of 32 bits. */
  private long hash(int half, int round) {
    long mixed = (half + Long.rotateLeft(key, 23 * round)) * 0x9e3779b97f4a7c15L;
    return ((mixed ^ (mixed >>> 32)) * 0xd1342543de82ef95L) >>> 32;
  }
}
