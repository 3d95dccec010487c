package io.itinera.config.tables;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The whole years that a label such as 5-9, [5,10), Y5-9, 65+ or under 5 stands for. */
public record AgeRange(int youngest, int oldest) {
  private static final int OPEN = 150;
  private static final Pattern WORDS =
      Pattern.compile(
          "^(age[ds]?|pop|[ay])[_ ]?(?=[\\d<>]|[lg][te])|[_ ]?(years?("
              + " old)?|yrs?|y|a\u00f1os|ans|jahre)\\b");
  private static final Pattern BETWEEN =
      Pattern.compile("(\\d{1,3})(?: ?(?:[-_\u2013]|to|a|bis) ?[ay]?(\\d{1,3}))?");
  private static final Pattern HALF_OPEN = Pattern.compile("\\[(\\d{1,3}), ?(\\d{1,3}|inf)\\)");
  private static final Pattern FROM =
      Pattern.compile(
          "(?:>=|\u2265|ge) ?(\\d{1,3})|(\\d{1,3})[_ ]?(?:\\+|plus|(?:and|or)"
              + " (?:over|older|more|above))");
  private static final Pattern UNDER = Pattern.compile("(?:<|lt|under|less than) ?(\\d{1,3})");

  public static Optional<AgeRange> of(String label) {
    String text = WORDS.matcher(label.toLowerCase(Locale.ROOT)).replaceAll("").strip();
    Matcher form = BETWEEN.matcher(text);
    if (form.matches()) {
      return range(form.group(1), Integer.parseInt(form.group(form.group(2) == null ? 1 : 2)));
    } else if (form.usePattern(HALF_OPEN).matches()) {
      return range(
          form.group(1), form.group(2).equals("inf") ? OPEN : Integer.parseInt(form.group(2)) - 1);
    } else if (form.usePattern(FROM).matches()) {
      return range(form.group(form.group(1) == null ? 2 : 1), OPEN);
    } else if (form.usePattern(UNDER).matches()) {
      return range("0", Integer.parseInt(form.group(1)) - 1);
    }
    return Optional.empty();
  }

  private static Optional<AgeRange> range(String from, int oldest) {
    return Optional.of(new AgeRange(Integer.parseInt(from), oldest))
        .filter(range -> range.youngest <= oldest && oldest <= OPEN);
  }

  public boolean contains(AgeRange other) {
    return youngest <= other.youngest && other.oldest <= oldest;
  }

  /** Whether both labels are ages, and the first covers the second. */
  public static boolean covers(String label, String other) {
    return of(label).flatMap(range -> of(other).map(range::contains)).orElse(false);
  }

  /** Whether two labels spell the same ages. */
  public static boolean same(String label, String other) {
    return label.equals(other) || (of(label).isPresent() && of(label).equals(of(other)));
  }
}
