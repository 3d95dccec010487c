package io.itinera.config.counts;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.regex.Pattern;

/** Signs that a column does not hold what it is read as: each row's own new events. */
final class CountHints {
  private static final Pattern ID = words("id");
  private static final Pattern RUNNING = words("a?[ck]um(ul.*)?|cml|tot(ale?)?");
  private static final Pattern EVENTS = words("cases|deaths|confirmed");
  private static final Pattern NOT_A_COUNT =
      words(
          "rate|share|pct|percent(age)?|prop(ortion)?|positivity|inzidenz|tasa|taux|per.?(\\d+k?|million|capita)|avg|average|smoothed|rolling|(last.?)?(7|14).?d(ays?)?|%.*");

  private static final int LEAST_ROWS = 5;

  private CountHints() {}

  private static Pattern words(String forms) {
    return Pattern.compile("(?i)(.*[^a-z])?(" + forms + ")([^a-z].*)?");
  }

  private static boolean named(Pattern pattern, String label) {
    return pattern.matcher(label.replaceAll("(?<=[a-z])(?=[A-Z])", " ")).matches();
  }

  static boolean isId(String label) {
    return named(ID, label);
  }

  /** {@code label} is the column's name in the file. */
  static Optional<String> byName(String label) {
    return isId(label)
        ? Optional.of(
            "'"
                + label
                + "' is named like an id, and is read as a count. If each row is one case, say"
                + " lineList: true and measure: cases.")
        : named(NOT_A_COUNT, label)
            ? Optional.of(
                "'"
                    + label
                    + "' is named like a share, a rate or a moving sum, and is read as a count of"
                    + " people. Choose a column of counts if there is one.")
            : Optional.empty();
  }

  static Optional<String> runningTotal(
      String label, Collection<NavigableMap<LocalDate, Double>> series) {
    long rises = 0;
    double risen = 0;
    double fallen = 0;
    for (NavigableMap<LocalDate, Double> rows : series) {
      List<Double> values = List.copyOf(rows.values());
      for (int k = 1; k < values.size(); k++) {
        rises += values.get(k) > values.get(k - 1) ? 1 : 0;
        risen += Math.max(0, values.get(k) - values.get(k - 1));
        fallen += Math.max(0, values.get(k - 1) - values.get(k));
      }
    }
    // The stock of a state can rise for ever too, so it takes a name that fits.
    boolean likely =
        named(RUNNING, label)
            ? rises >= LEAST_ROWS - 1
            : named(EVENTS, label) && rises >= 8 * LEAST_ROWS;
    return likely && 10 * fallen <= risen
        ? Optional.of(
            "'"
                + label
                + "' hardly ever falls, and is read as new events. If it is a running total, say"
                + " cumulative: true.")
        : Optional.empty();
  }

  /** For daily counts. */
  static Optional<String> closedDays(
      String label, Collection<NavigableMap<LocalDate, Double>> series) {
    double[] sums = new double[7];
    int[] rows = new int[7];
    for (NavigableMap<LocalDate, Double> one : series) {
      for (Map.Entry<LocalDate, Double> row : one.entrySet()) {
        sums[row.getKey().getDayOfWeek().getValue() - 1] += Math.abs(row.getValue());
        rows[row.getKey().getDayOfWeek().getValue() - 1]++;
      }
    }
    // A weekday's median sum must be large, or 0 could be chance.
    double usual = Arrays.stream(sums).sorted().toArray()[3];
    List<String> closed =
        Arrays.stream(DayOfWeek.values())
            .filter(
                day ->
                    rows[day.getValue() - 1] >= 3 * series.size() && sums[day.getValue() - 1] == 0)
            .map(day -> day.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
            .toList();
    return closed.isEmpty() || usual < 30
        ? Optional.empty()
        : Optional.of(
            "'"
                + label
                + "' is 0 on every "
                + String.join(" and ", closed)
                + Observations.HELD_OVER);
  }
}
