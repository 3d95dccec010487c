package io.itinera.model.population;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The age groups of a household's members, in order. */
public final class Composition implements Comparable<Composition> {
  private final int[] ages;

  public Composition(int... ages) {
    this.ages = ages.clone();
    Arrays.sort(this.ages);
  }

  public int size() {
    return ages.length;
  }

  int age(int member) {
    return ages[member];
  }

  int count(IntPredicate ofAge) {
    int count = 0;
    for (int age : ages) {
      count += ofAge.test(age) ? 1 : 0;
    }
    return count;
  }

  boolean has(int age) {
    return Arrays.binarySearch(ages, age) >= 0;
  }

  /** With one member of an age replaced by one of another. */
  Composition replacing(int age, int other) {
    int[] changed = ages.clone();
    changed[Arrays.binarySearch(ages, age)] = other;
    return new Composition(changed);
  }

  /** By size, and then oldest members first, so that neighbours in the order are alike. */
  @Override
  public int compareTo(Composition other) {
    int order = Integer.compare(size(), other.size());
    for (int member = size() - 1; order == 0 && member >= 0; member--) {
      order = Integer.compare(ages[member], other.ages[member]);
    }
    return order;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Composition that && Arrays.equals(ages, that.ages);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(ages);
  }
}
