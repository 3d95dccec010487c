package io.itinera.engine.fast;

import java.util.Arrays;

/** Small numbers, one for each person, in a power of two of bits each. */
final class PackedInts {
  private final int size;

  /** Log 2 of the bits in a number. */
  private final int shift;

  private final long mask;
  private final long[] words;

  /** All 0, with room for numbers up to {@code greatest}. */
  PackedInts(int size, int greatest) {
    this.size = size;
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, greatest));
    shift = Integer.SIZE - Integer.numberOfLeadingZeros(bits - 1);
    mask = (1L << (1 << shift)) - 1;
    words = new long[word(size) + 1];
  }

  private int word(int index) {
    return index >>> (6 - shift);
  }

  int get(int index) {
    // A shift takes its distance modulo 64.
    return (int) (words[word(index)] >>> (index << shift) & mask);
  }

  void set(int index, int value) {
    int word = word(index);
    words[word] = (words[word] & ~(mask << (index << shift))) | (long) value << (index << shift);
  }

  boolean fits(int value) {
    return value <= mask;
  }

  /** A copy with room for numbers up to {@code greatest}, and for all that this has room for. */
  PackedInts copy(int greatest) {
    PackedInts copy = new PackedInts(size, (int) Math.max(greatest, mask));
    if (copy.shift == shift) {
      System.arraycopy(words, 0, copy.words, 0, words.length);
    } else {
      for (int index = 0; index < size; index++) {
        copy.set(index, get(index));
      }
    }
    return copy;
  }

  /** The words that cover a range. The first and the last may have a neighbour's numbers too. */
  long[] save(int from, int to) {
    return Arrays.copyOfRange(words, word(from), word(to) + 1);
  }

  /** Call for each range in turn, from the lowest. */
  void restore(int from, long[] saved) {
    restore(words, (long) from << shift, saved);
  }

  /** Copies words in from the one that has a bit, and keeps the bits before that one. */
  static void restore(long[] words, long firstBit, long[] saved) {
    int first = (int) (firstBit >>> 6);
    long earlier = ~(-1L << firstBit);
    long neighbours = words[first] & earlier;
    System.arraycopy(saved, 0, words, first, saved.length);
    words[first] = (words[first] & ~earlier) | neighbours;
  }
}
