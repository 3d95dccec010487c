package io.itinera.config.tables;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.expression.Timeline;
import io.itinera.problem.Spelling;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Turns the dated rows of a table of counts into the days or weeks of a timeline. */
public final class Observations {
  public static final List<String> KEYS =
      List.of(TableSource.keys(DatedTable.KEYS, "period", "aggregate", "negative"));

  /** Days in an observation, once rows are aggregated. */
  public final int period;

  private final Node settings;
  private final int rowDays;
  private final String negative;
  private final boolean showing;
  private int negatives;
  private int gaps;
  private boolean withheld;

  /** A table that is only being shown keeps its negative counts, and may have any spacing. */
  public Observations(Node settings, int rowDays, boolean showing) {
    this.settings = settings;
    this.rowDays = rowDays;
    this.showing = showing;
    period = Math.max(rowDays, settings.find("aggregate").map(Observations::days).orElse(1));
    negative =
        settings
            .find("negative")
            .map(node -> node.choice("rule", "zero", "missing", "earlier", "refuse"))
            .orElse(showing ? "keep" : "zero");
  }

  public static int days(Node period) {
    return period.choice("period", "day", "week").equals("week") ? 7 : 1;
  }

  /** The whole periods from a day on, by their first days. People in a state are averaged. */
  public NavigableMap<Integer, Double> values(
      NavigableMap<LocalDate, Double> written, boolean flow, Timeline timeline, int firstDay) {
    checkSpacing(written);
    NavigableMap<LocalDate, Double> rows =
        settings.flag("cumulative") && flow ? DatedTable.changes(written, rowDays) : written;
    // Weeks made from days begin with the fit; weeks in the table are where they are.
    int origin = period > rowDays ? firstDay : timeline.day(written.firstKey());
    NavigableMap<Integer, Double> values = new TreeMap<>();
    int first = firstDay + Math.floorMod(origin - firstDay, period);
    for (LocalDate date : rows.keySet()) {
      int from = first + Math.floorDiv(timeline.day(date) - first, period) * period;
      if (from >= first && from + period <= timeline.days() && !values.containsKey(from)) {
        Collection<Double> parts =
            rows.subMap(timeline.date(from), timeline.date(from + period)).values();
        if (parts.size() == period / rowDays) {
          values.put(
              from,
              parts.stream().mapToDouble(Double::doubleValue).sum() / (flow ? 1 : parts.size()));
        }
      }
    }
    return values;
  }

  /** The last day that a row with a date covers. */
  public LocalDate lastDayOf(LocalDate row) {
    return row.plusDays(rowDays - 1);
  }

  private void checkSpacing(NavigableMap<LocalDate, Double> rows) {
    Optional<LocalDate> offWeek =
        rows.keySet().stream()
            .filter(date -> date.getDayOfWeek() != rows.firstKey().getDayOfWeek())
            .findFirst();
    if (rowDays == 7 && offWeek.isPresent()) {
      throw settings
          .orEmpty("period")
          .problem(
              "rows for "
                  + rows.firstKey()
                  + " and "
                  + offWeek.get()
                  + " are not whole weeks apart",
              "For daily rows that are to be summed into weeks, write aggregate: week in place of"
                  + " period: week.");
    }

    boolean matters = !showing || settings.flag("cumulative") || settings.has("aggregate");
    if (matters
        && !settings.has("period")
        && rowDays == 1
        && offWeek.isEmpty()
        && rows.size() > 2) {
      throw settings.problem(
          "the rows are whole weeks apart, so each may be a day or a week",
          "Say which, with period: week or period: day.");
    }
  }

  /** Applies the rule for negative corrections, after sums have absorbed what they can. */
  public void tidy(
      NavigableMap<Integer, Double> values, String measure, String region, Timeline timeline) {
    tidy(values, measure, region, timeline, timeline.days() - 1);
  }

  /** Likewise, but a correction that is held out takes nothing from the periods that are fitted. */
  public void tidy(
      NavigableMap<Integer, Double> values,
      String measure,
      String region,
      Timeline timeline,
      int lastFittedDay) {
    int firstHeldOut = lastFittedDay - period + 2;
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
      double owed = -values.getOrDefault(from, 0.0);
      if (negative.equals("missing")) {
        values.remove(from);
      } else if (!negative.equals("keep")) {
        values.put(from, 0.0);
      }
      // A correction withdraws the latest cases before it, which keeps the total.
      for (Map.Entry<Integer, Double> earlier :
          values
              .headMap(negative.equals("earlier") ? from : Integer.MIN_VALUE, false)
              .descendingMap()
              .entrySet()) {
        if (from >= firstHeldOut && earlier.getKey() < firstHeldOut) {
          withheld |= owed > 0;
          break;
        }
        double taken = Math.min(owed, earlier.getValue());
        earlier.setValue(earlier.getValue() - taken);
        owed -= taken;
      }
    }
  }

  /** Call once every series has been tidied. */
  public void warn(Inputs inputs) {
    if (negatives > 0) {
      inputs.warn(
          settings.place(),
          Spelling.are(negatives, "negative observation")
              + " "
              + (negative.equals("keep")
                  ? "shown, which a fit takes as zero"
                  : negative.equals("earlier") ? "taken off earlier ones" : "taken as " + negative)
              + "; 'negative' chooses the rule.");
    }
    if (withheld) {
      inputs.noteFitRevised();
      inputs.warn(
          settings.place(),
          "a held-out correction is larger than the held-out counts before it. The rest is not"
              + " taken off the fitted ones, which could not have known of it.");
    }
    if (gaps > 0) {
      inputs.warn(
          settings.place(),
          Spelling.are(gaps, "observation")
              + " missing between the first and the last, and left out. If that means there were"
              + " none, say missing: zero.");
    }
  }
}
