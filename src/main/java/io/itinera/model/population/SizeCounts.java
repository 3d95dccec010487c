package io.itinera.model.population;

import java.util.Arrays;

/** Counts groups by size as they are laid out. */
final class SizeCounts {
  private int[] bySize = new int[1];
  private int largest;

  void add(int size, int groups) {
    if (size >= bySize.length) {
      bySize = Arrays.copyOf(bySize, Math.max(size + 1, 2 * bySize.length));
    }
    bySize[size] += groups;
    largest = Math.max(largest, size);
  }

  int[] bySize() {
    return Arrays.copyOf(bySize, largest + 1);
  }
}
