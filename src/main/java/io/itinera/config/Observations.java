package io.itinera.config;

import io.itinera.model.Timeline;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Turns the dated rows of a table of counts into the days or weeks of a timeline. */
final class Observations {
  static final String[] KEYS = {"period", "aggregate", "cumulative", "negative"};

  /** Days in an observation, once rows are aggregated. */
  final int period;

  private final Node settings;
  private final int rowDays;
  private final String negative;
  private int negatives;
  private int gaps;

  Observations(Node settings) {
    this.settings = settings;
    rowDays = days(settings, "period");
    period = Math.max(rowDays, days(settings, "aggregate"));
    negative =
        settings
            .find("negative")
            .map(node -> node.choice("rule", "zero", "missing", "refuse"))
            .orElse("zero");
  }

  static int days(Node settings, String key) {
    return settings.find(key).map(Observations::days).orElse(1);
  }

  static int days(Node period) {
    return period.choice("period", "day", "week").equals("week") ? 7 : 1;
  }

  /** The whole periods from a day on, by their first days. People in a state are averaged. */
  NavigableMap<Integer, Double> values(
      NavigableMap<LocalDate, Double> written, boolean flow, Timeline timeline, int firstDay) {
    checkSpacing(written);
    NavigableMap<LocalDate, Double> rows =
        settings.flag("cumulative") && flow ? DatedTable.changes(written, rowDays) : written;
    // Weeks made from days begin with the fit; weeks in the table are where they are.
    int origin = period > rowDays ? firstDay : timeline.day(written.firstKey());
    NavigableMap<Integer, Double> values = new TreeMap<>();
    for (int from = firstDay + Math.floorMod(origin - firstDay, period);
        from + period <= timeline.days();
        from += period) {
      Collection<Double> parts =
          rows.subMap(timeline.date(from), timeline.date(from + period)).values();
      if (parts.size() == period / rowDays) {
        values.put(
            from,
            parts.stream().mapToDouble(Double::doubleValue).sum() / (flow ? 1 : parts.size()));
      }
    }
    return values;
  }

  /** The last day that a row with a date covers. */
  LocalDate lastDayOf(LocalDate row) {
    return row.plusDays(rowDays - 1);
  }

  private void checkSpacing(NavigableMap<LocalDate, Double> rows) {
    Optional<LocalDate> offWeek =
        rows.keySet().stream()
            .filter(date -> date.getDayOfWeek() != rows.firstKey().getDayOfWeek())
            .findFirst();
    if (rowDays == 7 && offWeek.isPresent()) {
      throw settings
          .get("period")
          .problem(
              "rows for "
                  + rows.firstKey()
                  + " and "
                  + offWeek.get()
                  + " are not whole weeks apart",
              "For daily rows that are to be summed into weeks, write aggregate: week in place of"
                  + " period: week.");
    }
    if (!settings.has("period") && offWeek.isEmpty() && rows.size() > 2) {
      throw settings.problem(
          "the rows are whole weeks apart, so each may be a day or a week",
          "Say which, with period: week or period: day.");
    }
  }

  /** Applies the rule for negative corrections, after sums have absorbed what they can. */
  void tidy(
      NavigableMap<Integer, Double> values, String measure, String region, Timeline timeline) {
    gaps +=
        values.isEmpty() ? 0 : (values.lastKey() - values.firstKey()) / period + 1 - values.size();
    for (int from :
        values.entrySet().stream()
            .filter(entry -> entry.getValue() < 0)
            .map(Map.Entry::getKey)
            .toList()) {
      negatives++;
      if (negative.equals("refuse")) {
        throw settings.problem(
            "'"
                + measure
                + "' is negative on "
                + timeline.date(from)
                + " in region '"
                + region
                + "'",
            "Correct it, or choose negative: zero or missing.");
      }
      values.compute(from, (key, value) -> negative.equals("zero") ? Double.valueOf(0) : null);
    }
  }

  /** Call once every series has been tidied. */
  void warn(Inputs inputs) {
    if (negatives > 0) {
      inputs.warn(
          settings.place(),
          negatives
              + " negative observations are taken as "
              + negative
              + "; 'negative' chooses the rule.");
    }
    if (gaps > 0) {
      inputs.warn(
          settings.place(),
          gaps + " observations are missing between the first and the last, and are left out.");
    }
  }
}
