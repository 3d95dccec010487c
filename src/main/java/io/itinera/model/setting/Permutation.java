package io.itinera.model.setting;

import java.io.Serializable;

/**
 * A keyed shuffle of the numbers below a size, which takes no memory: a Feistel network on a
 * rectangle that is barely larger, repeated until it lands in range (cycle walking; Black and
 * Rogaway 2002).
 */
public final class Permutation implements Serializable {
  private static final long serialVersionUID = 1;

  /** Below this size the sides are so short that three rounds would leave patterns. */
  private static final int SMALL = 1 << 12;

  private final int size;
  private final long key;
  private final int lowBits;
  private final int lowMask;
  private final int rows;
  private final int extraRounds;

  /** The key must be well mixed. */
  public Permutation(int size, long key) {
    this.size = size;
    this.key = key;
    // Sides of two or three would reach only some of the orders.
    int area = Math.max(16, size);
    lowBits = (Integer.SIZE - Integer.numberOfLeadingZeros(area - 1)) / 2;
    lowMask = (1 << lowBits) - 1;
    rows = ((area - 1) >>> lowBits) + 1;
    extraRounds = size < 64 ? 8 : size < SMALL ? 2 : 0;
  }

  public int apply(int number) {
    int result = number;
    do {
      int low = result & lowMask;
      int high = add(result >>> lowBits, row(low, 0));
      low ^= column(high, 1);
      high = add(high, row(low, 2));
      for (int round = 3; round < 3 + extraRounds; round += 2) {
        low ^= column(high, round);
        high = add(high, row(low, round + 1));
      }
      result = high << lowBits | low;
    } while (result >= size);
    return result;
  }

  public int invert(int number) {
    int result = number;
    do {
      int low = result & lowMask;
      int high = result >>> lowBits;
      for (int round = 1 + extraRounds; round >= 3; round -= 2) {
        high = subtract(high, row(low, round + 1));
        low ^= column(high, round);
      }
      high = subtract(high, row(low, 2));
      low ^= column(high, 1);
      result = subtract(high, row(low, 0)) << lowBits | low;
    } while (result >= size);
    return result;
  }

  /** Modulo the number of rows, without a branch. */
  private int add(int high, int step) {
    return subtract(high, rows - step);
  }

  private int subtract(int high, int step) {
    int difference = high - step;
    return difference + (difference >> 31 & rows);
  }

  private int row(int low, int round) {
    return (int) (hash(low, round) * rows >>> 32);
  }

  private int column(int high, int round) {
    return (int) (hash(high, round) >>> 16) & lowMask;
  }

  /** Of 32 bits. */
  private long hash(int half, int round) {
    long mixed = (half + Long.rotateLeft(key, 23 * round)) * 0x9e3779b97f4a7c15L;
    return (mixed ^ (mixed >>> 32)) * 0xd1342543de82ef95L >>> 32;
  }
}
