package io.itinera.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Numbers to and from text, the same in every locale. */
public final class Numbers {
  private static final long MILLION = 1_000_000;

  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS).toArray();

  private Numbers() {}

  /** With the digits that a file could have given, and none from rounding in sums. */
  public static String shortest(double value) {
    return value == (int) value ? Integer.toString((int) value) : significant(value, EXACT_DIGITS);
  }

  /** A number that a file holds in binary. It is not ambiguous, so must not look like thousands. */
  public static String stored(double value) {
    String text = shortest(value);
    return text.lastIndexOf('.') == text.length() - 4 && text.matches("-?\\d+\\.\\d{3}")
        ? text + "0"
        : text;
  }

  /** A finite decimal number, or NaN. Java's own parser would also take "1d" and "0x1p3". */
  public static double parse(String text) {
    long digits = 0;
    int point = -1;
    boolean simple = !text.isEmpty() && text.length() <= EXACT_DIGITS;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if (".eE+-".indexOf(c) < 0) {
        return Double.NaN;
      } else {
        simple &= c == '.' && point < 0 && i > 0;
        point = i;
      }
    }
    if (simple) {
      // Both are exact doubles, so their quotient is the correctly rounded value.
      return point < 0
          ? (double) digits
          : (double) digits / POWERS_OF_TEN[text.length() - 1 - point];
    }
    try {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Six decimals without trailing zeros; below 0.1, six significant digits. */
  public static String format(double value) {
    double size = Math.abs(value);
    if (size >= 1e12 || (size < 0.1 && size > 0) || Double.isNaN(value)) {
      return significant(value, size < 1 ? 6 : 17);
    }
    long millionths = Math.round(size * MILLION);
    StringBuilder text = new StringBuilder(value < 0 ? "-" : "").append(millionths / MILLION);
    long rest = millionths % MILLION;
    if (rest > 0) {
      text.append('.');
    }
    for (long unit = MILLION / 10; rest > 0; unit /= 10) {
      text.append(rest / unit);
      rest %= unit;
    }
    return text.toString();
  }

  /** Rounded to some significant digits; 17 of them read back as the same double. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return rounded.scale() < 0 && Math.abs(value) < 1e18
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** For people to read: thousands grouped, and three significant digits below 100. */
  public static String readable(double value) {
    return Math.abs(value) >= 100 && Math.abs(value) < 1e15
        ? String.format(Locale.ROOT, "%,d", Math.round(value))
        : significant(value, 3);
  }
}
