package io.itinera.config.counts;

import io.itinera.calibrate.observation.Cadence;
import io.itinera.calibrate.observation.Spans;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.model.expression.Timeline;
import io.itinera.problem.Spelling;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns the dated rows of a table of counts into periods of a timeline. */
public final class Observations {
  public static final List<String> KEYS =
      List.of(TableSource.keys(DatedTable.KEYS, "period", "aggregate", "negative"));

  /** The option that says how many of a table's last days are not yet fully reported. */
  public static final String INCOMPLETE = "incomplete";

  /** How the warning of weekdays without any report ends. */
  public static final String HELD_OVER =
      ". If those days' reports are held over to a later one, list them as 'closed' in the"
          + " reporting layer, or say aggregate: week.";

  /** One series' values, by the first days of their periods. */
  public record Counts(Spans spans, NavigableMap<Integer, Double> values) {}

  /** A row, or the change between two running totals, up to the day after its last. */
  private record Part(int end, double value) {}

  /** That of the observations, once rows are aggregated. */
  public final Cadence cadence;

  private final Node settings;
  private final DatedTable table;

  /** Whether a running total may follow a gap, which makes one observation of several periods. */
  private final boolean joins;

  private final String negative;
  private final boolean showing;
  private int negatives;
  private int gaps;
  private boolean withheld;
  private int joined;
  private boolean bridged;
  private @Nullable LocalDate shifted;

  /** A table that is only being shown keeps its negative counts, and may have any spacing. */
  public Observations(Node settings, DatedTable table, boolean showing) {
    this(settings, table, showing, true);
  }

  private Observations(Node settings, DatedTable table, boolean showing, boolean joins) {
    this.settings = settings;
    this.table = table;
    this.showing = showing;
    this.joins = joins;
    Cadence rows = table.cadence();
    Cadence asked =
        settings
            .find("aggregate")
            .map(node -> node.choice("period", Cadence.values(), Cadence::label))
            .orElse(Cadence.DAY);
    if (asked != Cadence.DAY
        && (table.isUneven()
            || (asked != rows
                && rows != Cadence.DAY
                && !(rows == Cadence.WEEK && asked == Cadence.FORTNIGHT)))) {
      throw settings
          .get("aggregate")
          .problem(
              (table.isUneven() ? "uneven span" : rows.label())
                  + "s do not make whole "
                  + asked.label()
                  + "s",
              "Remove 'aggregate'.");
    }
    cadence = asked == Cadence.DAY ? rows : asked;
    negative =
        settings
            .find("negative")
            .map(node -> node.choice("rule", "zero", "missing", "earlier", "refuse"))
            .orElse(showing ? "keep" : "zero");
  }

  /** For a regression, whose lags need periods of one length. */
  public static Observations even(Node settings, DatedTable table) {
    Observations observations = new Observations(settings, table, false, false);
    if (table.isUneven() || observations.cadence.days() > 7) {
      throw settings
          .orEmpty(settings.has("aggregate") ? "aggregate" : "period")
          .problem(
              "a regression takes counts by day or by week, and these are by "
                  + (table.isUneven() ? "uneven span" : observations.cadence.label()),
              "Give it days or weeks, or fit these counts with 'itinera calibrate'.");
    }
    return observations;
  }

  public static int days(Node period) {
    return period.choice("period", "day", "week").equals("week") ? 7 : 1;
  }

  /**
   * The whole periods from a day on. People in a state are averaged.
   *
   * @param written the rows of a column in a region, by their first days
   */
  public Counts values(
      String column,
      int region,
      NavigableMap<LocalDate, Double> written,
      boolean flow,
      Timeline timeline,
      int firstDay) {
    checkSpacing(written);
    boolean totals = settings.flag("cumulative") && flow;
    NavigableMap<Integer, Part> parts = new TreeMap<>();
    Part before = null;
    for (Map.Entry<LocalDate, Double> row : written.entrySet()) {
      int from = timeline.day(row.getKey());
      Part part =
          new Part(
              timeline.day(table.span(column, region, row.getKey()).last()) + 1, row.getValue());
      if (!totals) {
        parts.put(from, part);
      } else if (before != null && (joins || before.end() == from)) {
        bridged |=
            before.end() != from && before.end() >= firstDay && part.end() <= timeline.days();
        parts.put(before.end(), new Part(part.end(), part.value() - before.value()));
      }
      before = part;
    }
    Spans spans =
        Spans.regular(table.cadence(), timeline.start(), timeline.day(written.firstKey()));
    if (cadence == table.cadence()) {
      return counted(parts, spans, flow, firstDay, timeline);
    }
    // Weeks made from days begin with the fit; weeks in the table are where they are.
    int anchor = spans.startFrom(firstDay);
    Counts counts =
        counted(parts, Spans.regular(cadence, timeline.start(), anchor), flow, firstDay, timeline);
    // Totals that are never given on a Sunday make no week from Monday.
    for (int later = 1;
        totals
            && joins
            && table.cadence() == Cadence.DAY
            && cadence != Cadence.MONTH
            && counts.values().isEmpty()
            && later < 7;
        later++) {
      counts =
          counted(
              parts,
              Spans.regular(cadence, timeline.start(), anchor + later),
              flow,
              firstDay,
              timeline);
      shifted = counts.values().isEmpty() ? shifted : timeline.date(anchor + later);
    }
    return counts;
  }

  /** Sums each unbroken run of parts that leads from the start of one period to that of another. */
  private Counts counted(
      NavigableMap<Integer, Part> parts,
      Spans regular,
      boolean flow,
      int firstDay,
      Timeline timeline) {
    NavigableMap<Integer, Double> values = new TreeMap<>();
    Map<Integer, Integer> ends = new HashMap<>();
    for (int from : parts.tailMap(firstDay).keySet()) {
      List<Double> run = new ArrayList<>();
      for (Part part = regular.start(from) == from ? parts.get(from) : null;
          part != null && part.end() <= timeline.days();
          part = parts.get(part.end())) {
        run.add(part.value());
        if (regular.start(part.end()) == part.end()) {
          values.put(
              from, run.stream().mapToDouble(Double::doubleValue).sum() / (flow ? 1 : run.size()));
          ends.put(from, part.end());
          break;
        }
      }
    }
    Spans spans = regular.joining(ends);
    joined += table.isUneven() ? 0 : spans.joined().size();
    return new Counts(spans, values);
  }

  /** How many of the latest days are not yet fully reported. */
  public int incompleteDays() {
    return settings.integer(INCOMPLETE, 0, 0, 36_525);
  }

  private void checkSpacing(NavigableMap<LocalDate, Double> rows) {
    Optional<LocalDate> offWeek =
        rows.keySet().stream()
            .filter(date -> date.getDayOfWeek() != rows.firstKey().getDayOfWeek())
            .findFirst();
    if (table.cadence() == Cadence.WEEK && offWeek.isPresent()) {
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
        && table.cadence() == Cadence.DAY
        && !table.isUneven()
        && offWeek.isEmpty()
        && rows.size() > 2) {
      throw settings.problem(
          "the rows are whole weeks apart, so each may be a day or a week",
          "Say which, with period: week or period: day.");
    }
  }

  /** Applies the rule for negative corrections, after sums have absorbed what they can. */
  public void tidy(Counts counts, String measure, String region, Timeline timeline) {
    tidy(counts, measure, region, timeline, timeline.days() - 1);
  }

  /** Likewise, but a correction that is held out takes nothing from the periods that are fitted. */
  public void tidy(
      Counts counts, String measure, String region, Timeline timeline, int lastFittedDay) {
    NavigableMap<Integer, Double> values = counts.values();
    int firstHeldOut = counts.spans().start(lastFittedDay + 1);
    gaps +=
        values.isEmpty()
            ? 0
            : counts.spans().count(values.firstKey(), values.lastKey()) + 1 - values.size();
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
    if (bridged) {
      inputs.noteFitRevised();
    }
    if (joined > 0) {
      inputs.warn(
          settings.place(),
          Spelling.are(joined, "running total")
              + " after a gap, and each is read as the count over all the days since the total"
              + " before it.");
    }
    if (shifted != null) {
      inputs.warn(
          settings.place(),
          "no "
              + cadence.label()
              + " from the start has a running total at both ends, so they begin on "
              + shifted
              + ".");
    }
    if (withheld) {
      inputs.noteFitRevised();
      inputs.warn(
          settings.place(),
          "a held-out correction is larger than the held-out counts before it. The rest is not"
              + " taken off the fitted ones, which could not have known of it.");
    }
    if (gaps > 0 && table.isUneven()) {
      inputs.warn(
          settings.place(),
          Spelling.are(gaps, "day") + " between the spans that have a count, and left out.");
    } else if (gaps > 0) {
      inputs.warn(
          settings.place(),
          Spelling.are(gaps, "observation")
              + " missing between the first and the last, and left out. If that means there were"
              + " none, say missing: zero.");
    }
  }
}
