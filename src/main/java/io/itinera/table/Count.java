package io.itinera.table;

/** A count that is known to lie in a range, as {@code <5} does. An exact one has no width. */
public record Count(double low, double high) {
  public boolean isCensored() {
    return high > low;
  }

  @Override
  public String toString() {
    return !isCensored()
        ? Numbers.format(low)
        : low == 1
            ? "<" + Numbers.format(high + 1)
            : Numbers.format(low) + " to " + Numbers.format(high);
  }
}
