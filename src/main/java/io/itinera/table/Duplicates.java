package io.itinera.table;

import java.util.Arrays;
import java.util.List;

/**
 * Counts rows that repeat an earlier one exactly. To keep memory flat it remembers the first half
 * million, which finds a file that was appended to itself, and the latest.
 */
final class Duplicates {
  private static final int MOST_SLOTS = 1 << 20;

  private long[] slots = new long[256];
  private int size;
  private long latest;

  /** Returns whether the row is known to have come before. */
  boolean repeats(List<String> cells) {
    long hash = 0;
    for (String cell : cells) {
      for (int i = 0; i < cell.length(); i++) {
        hash = (hash + cell.charAt(i)) * 0x9e3779b97f4a7c15L;
      }
      hash = (hash ^ (hash >>> 29)) * 0xbf58476d1ce4e5b9L + 1;
    }
    hash |= 1;
    int slot = slotOf(hash);
    boolean repeated = hash == latest || slots[slot] == hash;
    latest = hash;
    if (!repeated && 2 * size < MOST_SLOTS) {
      slots[slot] = hash;
      if (2 * ++size > slots.length) {
        long[] old = slots;
        slots = new long[2 * old.length];
        Arrays.stream(old).filter(kept -> kept != 0).forEach(kept -> slots[slotOf(kept)] = kept);
      }
    }
    return repeated;
  }

  private int slotOf(long hash) {
    int slot = (int) (hash >>> 40) & (slots.length - 1);
    while (slots[slot] != 0 && slots[slot] != hash) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
