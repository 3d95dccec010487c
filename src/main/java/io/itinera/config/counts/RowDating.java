package io.itinera.config.counts;

import io.itinera.calibrate.observation.Cadence;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.problem.Spelling;
import io.itinera.table.Table;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which days a row covers, given its date, and what suggests that it covers others. */
public final class RowDating {
  public static final String KEY = "dated";
  static final String UNEVEN = "uneven";

  private static final Pattern ENDS =
      Pattern.compile(
          "(?i)(.*[^a-z])?((week|wk|period|date)?end(ing|ed|e|s)?(date)?|as.?of|through|until|to|hasta|fin|fine|bis|w/e)([^a-z].*)?");
  private static final Pattern BEGINS =
      Pattern.compile("(?i).*(start|begin|commenc|week.?of|inicio|inizio|d[e\u00e9]but|anfang).*");
  private static final Pattern FROM_SUNDAY = Pattern.compile("(?i).*(mmwr|epi|cdc).*");

  /** A holiday moves a weekly report by no more days than this. */
  private static final int LONGEST_SLIP = 2;

  private final Node settings;
  private final Inputs inputs;
  private final boolean byLastDay;
  private final Set<LocalDate> slipped = new TreeSet<>();
  private String column = "";
  private boolean numbered;

  public RowDating(TableSource source) {
    settings = source.settings();
    inputs = source.inputs;
    byLastDay = source.rule(KEY, "first", "last").equals("last");
    if (settings.has(KEY) && isDaily()) {
      throw settings
          .get(KEY)
          .problem(
              "'dated' is for weeks and longer periods, and the period is a day",
              "Remove it, or say period: week.");
    }
  }

  /** Whether each row has a span of its own, which its neighbours or a column of last days give. */
  static boolean isUneven(Node settings) {
    return settings.has("period")
        ? settings.get("period").is(UNEVEN)
        : settings.orEmpty("columns").has(DatedTable.LAST_DATE);
  }

  boolean isUneven() {
    return isUneven(settings);
  }

  boolean isDaily() {
    return cadence() == Cadence.DAY && !isUneven();
  }

  boolean isByLastDay() {
    return byLastDay;
  }

  /** Uneven spans are made of days. */
  Cadence cadence() {
    if (isUneven()) {
      return Cadence.DAY;
    } else if (!settings.has("period")) {
      return numbered || settings.has(KEY) ? Cadence.WEEK : Cadence.DAY;
    }
    return Cadence.valueOf(
        settings
            .get("period")
            .choice("period", "day", "week", "fortnight", "month", UNEVEN)
            .toUpperCase(Locale.ROOT));
  }

  /** That of a regular row that begins on a date. */
  LocalDate lastDay(LocalDate first) {
    return cadence().next(first).minusDays(1);
  }

  /** Call once a file's rows are read, with its column of dates or -1. */
  public void note(Table table, int date) {
    numbered |= table.hasWeeks();
    column = date < 0 ? column : table.label(date);
    if (numbered && byLastDay) {
      throw settings
          .get(KEY)
          .problem(
              "the weeks are numbered, so they have no date that could be their last day",
              "Remove 'dated'. 'weeks' says whether they are iso or mmwr.");
    }
  }

  /** For trips, whose rows are days or weeks. */
  public int days() {
    return settings.has("period") ? Observations.days(settings.get("period")) : cadence().days();
  }

  /** The days from a row's first to its date. */
  public int offset() {
    return byLastDay ? cadence().days() - 1 : 0;
  }

  /** One series by its rows' first days. A weekly row a day or two out of step takes its week. */
  <T> NavigableMap<LocalDate, T> byFirstDay(NavigableMap<LocalDate, T> rows) {
    if (cadence() == Cadence.DAY || rows.isEmpty()) {
      return rows;
    }
    if (cadence() != Cadence.WEEK) {
      NavigableMap<LocalDate, T> moved = new TreeMap<>();
      rows.forEach(
          (date, row) ->
              moved.put(
                  cadence() == Cadence.MONTH ? date.withDayOfMonth(1) : date.minusDays(offset()),
                  row));
      return moved;
    }
    Map.Entry<DayOfWeek, Long> usual = usualWeekday(rows.keySet());
    NavigableMap<LocalDate, T> moved = new TreeMap<>();
    Set<LocalDate> off = new TreeSet<>();
    rows.forEach(
        (date, row) -> {
          int slip =
              Math.floorMod(date.getDayOfWeek().getValue() - usual.getKey().getValue() + 3, 7) - 3;
          if (Math.abs(slip) <= LONGEST_SLIP) {
            moved.put(date.minusDays(slip + offset()), row);
          }
          if (slip != 0) {
            off.add(date);
          }
        });
    if (moved.size() < rows.size() || 2 * usual.getValue() <= rows.size()) {
      throw settings
          .orEmpty(settings.has("period") ? "period" : KEY)
          .problem(
              "the row for "
                  + off.iterator().next()
                  + " is not whole weeks from those on a "
                  + name(usual.getKey()),
              "Correct its date. If the rows are days, remove 'period' and 'dated'; aggregate: week"
                  + " sums daily counts into weeks.");
    }
    slipped.addAll(off);
    return moved;
  }

  /**
   * Refuses dates, as they were written, that are not those of fortnights or of calendar months.
   */
  void checkSteps(NavigableSet<LocalDate> dates) {
    String fix =
        "Correct it or, if each row runs from one date to the next, say period: uneven with dated:"
            + " first or last.";
    for (LocalDate date : dates) {
      if (cadence() == Cadence.FORTNIGHT
          && ChronoUnit.DAYS.between(dates.first(), date) % 14 != 0) {
        throw settings
            .get("period")
            .problem(
                "the row for " + date + " is not whole fortnights from that for " + dates.first(),
                fix);
      }
      // Only the end of a month has a day above 27, so that needs no 'dated'.
      boolean ends = settings.has(KEY) ? byLastDay : dates.first().getDayOfMonth() > 27;
      if (cadence() == Cadence.MONTH && date.plusDays(ends ? 1 : 0).getDayOfMonth() != 1) {
        throw settings
            .get("period")
            .problem(
                date + " is not the " + (ends ? "last" : "first") + " day of a month",
                fix
                    + (settings.has(KEY)
                        ? " Calendar months need no 'dated'."
                        : " To sum days into months, say aggregate: month in place of 'period'."));
      }
    }
  }

  private static Map.Entry<DayOfWeek, Long> usualWeekday(Set<LocalDate> dates) {
    return Collections.max(
        dates.stream()
            .collect(
                Collectors.groupingBy(LocalDate::getDayOfWeek, TreeMap::new, Collectors.counting()))
            .entrySet(),
        Map.Entry.comparingByValue());
  }

  private static String name(DayOfWeek day) {
    return day.getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }

  private static long[] gaps(NavigableSet<LocalDate> dates) {
    List<LocalDate> list = List.copyOf(dates);
    return IntStream.range(1, list.size())
        .mapToLong(k -> ChronoUnit.DAYS.between(list.get(k - 1), list.get(k)))
        .sorted()
        .toArray();
  }

  private void warn(String text) {
    inputs.warn(settings.place(), text);
  }

  /** Warns of another reading of the weeks. The dates are as they were written. */
  public void reviewWeeks(NavigableSet<LocalDate> dates) {
    if (!slipped.isEmpty()) {
      warn(
          "these rows are a day or two out of step with the others, and are taken as their nearest"
              + " weeks: "
              + Spelling.list(slipped.stream().map(LocalDate::toString).toList())
              + ".");
    }
    long[] gaps = gaps(dates);
    if (dates.isEmpty()
        || isUneven()
        || (isDaily() && (gaps.length == 0 || gaps[0] < 7 || settings.has("period")))) {
      return;
    }
    String words = column.replaceAll("(?<=[a-z])(?=[A-Z])", " ");
    boolean begins = BEGINS.matcher(words).matches();
    boolean ends = !begins && ENDS.matcher(words).matches();
    String unit = isDaily() ? "week" : cadence().label();
    String reading = "each date is read as its " + unit + "'s first day, but ";
    String fix =
        " Say dated: last if the dates end the " + unit + "s, or dated: first if they begin them.";
    DayOfWeek weekday = usualWeekday(dates).getKey();
    if (cadence() == Cadence.MONTH) {
      if (settings.flag("cumulative") && !settings.has(KEY) && dates.first().getDayOfMonth() == 1) {
        warn(
            "each running total is read as that at the end of its month. Say dated: first if it is,"
                + " or period: uneven with dated: last if it is as of the month's first day.");
      }
    } else if (numbered) {
      if (!settings.has("weeks") && FROM_SUNDAY.matcher(words).matches()) {
        warn(
            "the weeks are read as ISO weeks, from Monday, but '"
                + column
                + "' may number them from Sunday. Say weeks: mmwr or weeks: iso.");
      }
    } else if (settings.has(KEY)) {
      if (byLastDay ? begins : ends) {
        warn(
            "'"
                + column
                + "' is not named like the "
                + settings.get(KEY).text()
                + " day of a "
                + unit
                + ", which 'dated' says it is.");
      }
    } else if (ends) {
      warn(
          "'"
              + column
              + "' is named like the end of a "
              + unit
              + ", and each date is read as a row's first day."
              + fix);
    } else if (!isDaily() && !begins && settings.flag("cumulative")) {
      warn(
          reading
              + "a running total is usually as of its date, which would end the "
              + unit
              + "."
              + fix);
    } else if (cadence() == Cadence.WEEK && !begins && weekday != DayOfWeek.MONDAY) {
      warn(reading + "the dates are " + name(weekday) + "s, which often end a week." + fix);
    }
  }

  /** Counts that are far apart may each cover more days than they are read as. */
  void reviewSpacing(NavigableSet<LocalDate> dates) {
    long[] gaps = gaps(dates);
    if (gaps.length < 2 || isUneven() || cadence() == Cadence.MONTH) {
      return;
    }
    long usual = gaps[(gaps.length - 1) / 2];
    if (!isDaily()) {
      if (gaps[0] > cadence().days() + LONGEST_SLIP) {
        warn(
            "no two rows are under "
                + gaps[0]
                + " days apart, and each is read as one "
                + cadence().label()
                + ". If they are longer, say period: "
                + spanning(gaps)
                + ".");
      }
    } else if (!settings.has("period") && usual > 1) {
      boolean weekly = gaps[0] >= 7 - 2 * LONGEST_SLIP && Math.abs(usual - 7) <= 1;
      boolean longer = gaps[0] >= 13 && (usual == 14 || (usual >= 28 && usual <= 31));
      boolean wholeWeeks = Arrays.stream(gaps).allMatch(gap -> gap % 7 == 0);
      String cause =
          longer
              ? "the rows are "
                  + (usual == 14 ? "a fortnight" : "a month")
                  + " apart, so each may be a day or all the days since the last"
              : wholeWeeks || weekly
                  ? "the rows are "
                      + (wholeWeeks ? "whole weeks" : "about a week")
                      + " apart, so each may be a day or a week"
                  : "most rows are " + usual + " or more days apart, and each is read as one day";
      String fix =
          !longer && (wholeWeeks || weekly)
              ? "Say which, with period: week or period: day."
              : "If each is one day's, say period: day. If it is all those days', say period: "
                  + spanning(gaps)
                  + ".";
      boolean matters =
          !inputs.isShowing() || settings.flag("cumulative") || settings.has("aggregate");
      if (matters && (longer || weekly || wholeWeeks)) {
        throw settings.problem(cause, fix);
      }
      // Running totals as of any dates leave no doubt about the days between them.
      if (!settings.flag("cumulative")) {
        warn(cause + ". " + fix);
      }
    }
  }

  /** The period that rows so many days apart are likely to have. */
  private static String spanning(long[] gaps) {
    return Arrays.stream(gaps).allMatch(gap -> gap % 14 == 0) && gaps[0] == 14
        ? "fortnight"
        : gaps[0] >= 28 && gaps[0] <= 31 ? "month" : "uneven, with dated: first or last";
  }
}
