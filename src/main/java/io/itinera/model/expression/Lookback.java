package io.itinera.model.expression;

/** {@code last(measure, days)}: a region's mean of a measure over the days before. */
public record Lookback(String measure, int days) {
  static final int MOST_DAYS = 366;
  private static final String PREFIX = "last(";

  /** The name under which expressions refer to it, which no file can define. */
  public String name() {
    return PREFIX + measure + ", " + days + ")";
  }

  public static boolean isOne(String name) {
    return name.startsWith(PREFIX);
  }

  public static Lookback named(String name) {
    int comma = name.lastIndexOf(',');
    return new Lookback(
        name.substring(PREFIX.length(), comma),
        Integer.parseInt(name.substring(comma + 2, name.length() - 1)));
  }
}
