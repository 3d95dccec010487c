package io.itinera.table;

import java.text.ParsePosition;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A year and a week's number, as they are spelt.
 *
 * @param iso whether the spelling is ISO 8601's, which needs no option
 */
record WeekNumber(int year, int week, boolean iso) {
  private static final String WORD = "(?:W|WK|EW|KW|CW|SE|S|Week|Semana|Semaine)";
  private static final String YEAR = "(?<year>[12]\\d{3})";
  private static final String GAP = "[-_/., ]";
  private static final Pattern ISO =
      Pattern.compile("(?<year>\\d{4})[- ]?W(?<week>\\d\\d?)", Pattern.CASE_INSENSITIVE);
  private static final List<Pattern> OTHERS =
      Stream.of(
              YEAR + GAP + "*" + WORD + GAP + "*(?<week>\\d\\d?)",
              // Not with a point: a spreadsheet makes 2020.1 of 2020.10.
              YEAR + "(?:[-_/ ]|, )(?<week>\\d\\d?)",
              WORD + "?" + YEAR + "(?<week>\\d\\d)",
              WORD + "?" + GAP + "*(?<week>\\d\\d?)" + GAP + "+" + YEAR)
          .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE))
          .toList();

  static @Nullable WeekNumber of(String text) {
    Matcher matcher = ISO.matcher(text);
    boolean iso = matcher.matches();
    return iso || OTHERS.stream().anyMatch(form -> matcher.usePattern(form).matches())
        ? new WeekNumber(
            Integer.parseInt(matcher.group("year")), Integer.parseInt(matcher.group("week")), iso)
        : null;
  }

  /** Whether a date format has a week and no day, as YYYY-ww does. */
  static boolean isFormat(String pattern) {
    String letters = pattern.replaceAll("'[^']*'", "");
    return letters.contains("w") && !letters.matches(".*[dDeEc].*");
  }

  /**
   * Java would number the weeks as the locale does, so a plain year and a minute stand in for the
   * two numbers.
   */
  static String withStandIns(String pattern) {
    String[] pieces = pattern.split("'", -1);
    for (int k = 0; k < pieces.length; k += 2) {
      pieces[k] = pieces[k].replaceAll("[Yy]", "u").replace('w', 'm');
    }
    return String.join("'", pieces);
  }

  /** By a format {@link #withStandIns}. */
  static @Nullable WeekNumber of(String text, DateTimeFormatter format) {
    ParsePosition position = new ParsePosition(0);
    TemporalAccessor fields = format.parseUnresolved(text, position);
    if (fields == null
        || position.getIndex() < text.length()
        || !fields.isSupported(ChronoField.YEAR)
        || !fields.isSupported(ChronoField.MINUTE_OF_HOUR)) {
      return null;
    }
    long year = fields.getLong(ChronoField.YEAR);
    long week = fields.getLong(ChronoField.MINUTE_OF_HOUR);
    return year < 1000 || year > 9999 || week < 0 || week > 99
        ? null
        : new WeekNumber((int) year, (int) week, false);
  }
}
