package io.itinera.table;

import java.util.regex.Pattern;

/**
 * A number as a person wrote it, read in both ways. A reading that does not fit is NaN.
 *
 * @param withPoint its value if the decimal mark is a point, and any comma groups thousands
 */
record Numeral(double withPoint, double withComma) {
  private static final int LONGEST = 400;
  private static final Pattern POINT = grammar('.', ',');
  private static final Pattern COMMA = grammar(',', '.');

  private static Pattern grammar(char decimal, char group) {
    return Pattern.compile(
        "[-+]?(?:[1-9]\\d{0,2}(?:["
            + group
            + " '\u2019]\\d{3})++(?:["
            + decimal
            + "]\\d*)?|(?:\\d+["
            + decimal
            + "]?\\d*|["
            + decimal
            + "]\\d+)(?:[eE][-+]?\\d+)?)");
  }

  static Numeral of(String written) {
    // This turns no-break spaces into spaces, and full-width digits into digits.
    String text =
        written.length() > LONGEST
            ? ""
            : written
                .replaceAll("[\\p{Zs}]", " ")
                .replace('\u2212', '-')
                .chars()
                .map(c -> c >= 0xff01 && c <= 0xff5e ? c - 0xfee0 : c)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    return new Numeral(
        POINT.matcher(text).matches()
            ? Numbers.parse(text.replaceAll("[, '\u2019]", ""))
            : Double.NaN,
        COMMA.matcher(text).matches()
            ? Numbers.parse(text.replaceAll("[. '\u2019]", "").replace(',', '.'))
            : Double.NaN);
  }

  boolean isNumber() {
    return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
  }

  /** The decimal mark that it can only be read with, or 0. */
  char evidence() {
    return Double.isNaN(withPoint) == Double.isNaN(withComma)
        ? 0
        : Double.isNaN(withComma) ? '.' : ',';
  }

  double with(char decimal) {
    return decimal == ',' ? withComma : withPoint;
  }
}
