package io.itinera.model.population;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Consecutive intervals of whole numbers from 0, each with a few numbers attached. A guide table
 * finds the interval of a number in about one step.
 */
final class Intervals implements Serializable {
  private static final long serialVersionUID = 1;

  /** Takes the intervals in order. */
  static final class Builder {
    private final IntStream.Builder rows = IntStream.builder();
    private final int width;
    private int end;

    Builder(int fields) {
      width = fields + 1;
    }

    /** An interval of no length is left out. */
    void add(int length, int... fields) {
      if (length > 0) {
        rows.add(end);
        for (int field : fields) {
          rows.add(field);
        }
        end += length;
      }
    }

    /** Where the next interval starts. */
    int end() {
      return end;
    }

    Intervals build() {
      return new Intervals(rows.add(end).build().toArray(), width);
    }
  }

  /** Each interval's start and then its fields, which so share a cache line; last, the end. */
  private final int[] rows;

  private final int width;
  private final int shift;
  private final int[] guide;

  private Intervals(int[] rows, int width) {
    this.rows = rows;
    this.width = width;
    int end = rows[rows.length - 1];
    int steps = Math.max(1024, 2 * (rows.length / width));
    shift = Integer.SIZE - Integer.numberOfLeadingZeros(end / steps);
    guide = new int[end == 0 ? 0 : ((end - 1) >> shift) + 1];
    for (int step = 0, row = 0; step < guide.length; step++) {
      while (rows[row + width] <= step << shift) {
        row += width;
      }
      guide[step] = row;
    }
  }

  /** A handle on the interval that holds a number. */
  int find(int number) {
    int row = guide[number >> shift];
    while (rows[row + width] <= number) {
      row += width;
    }
    return row;
  }

  int start(int handle) {
    return rows[handle];
  }

  double bytes() {
    return Integer.BYTES * ((double) rows.length + guide.length);
  }

  int end(int handle) {
    return rows[handle + width];
  }

  int field(int handle, int field) {
    return rows[handle + 1 + field];
  }
}
