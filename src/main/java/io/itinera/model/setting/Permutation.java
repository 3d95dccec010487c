package io.itinera.model.setting;

import java.io.Serializable;

/**
 * A keyed shuffle of the numbers below a size, which takes no memory: a Feistel network on the next
 * power of two, repeated until it lands in range (cycle walking; Black and Rogaway 2002).
 */
public final class Permutation implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int ROUNDS = 4;

  private final int size;
  private final long key;
  private final int lowBits;
  private final int lowMask;
  private final int highMask;

  /** The key must be well mixed. */
  public Permutation(int size, long key) {
    this.size = size;
    this.key = key;
    // Halves of one or two bits would reach only some of the orders.
    int bits = Math.max(6, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, size - 1)));
    lowBits = bits / 2;
    lowMask = (1 << lowBits) - 1;
    highMask = (1 << (bits - lowBits)) - 1;
  }

  public int apply(int number) {
    int result = number;
    do {
      int low = result & lowMask;
      int high = result >>> lowBits;
      for (int round = 0; round < ROUNDS; round += 2) {
        low ^= hash(high, round) & lowMask;
        high ^= hash(low, round + 1) & highMask;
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
      for (int round = ROUNDS - 2; round >= 0; round -= 2) {
        high ^= hash(low, round + 1) & highMask;
        low ^= hash(high, round) & lowMask;
      }
      result = high << lowBits | low;
    } while (result >= size);
    return result;
  }

  private int hash(int half, int round) {
    long mixed = (half + Long.rotateLeft(key, 16 * round)) * 0x9e3779b97f4a7c15L;
    return (int) ((mixed ^ (mixed >>> 32)) * 0xd1342543de82ef95L >>> 40);
  }
}
