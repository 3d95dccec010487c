package io.itinera.calibrate.observation;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Divides a timeline's days among the periods of a series, observed or not. A period is known by
 * its first day.
 *
 * @param dayZero the timeline's start
 * @param anchor a day on which a week or a fortnight begins
 * @param joined the periods that are several of the cadence's, as between two running totals, each
 *     to the day after its last
 */
public record Spans(
    Cadence cadence, LocalDate dayZero, int anchor, NavigableMap<Integer, Integer> joined)
    implements Serializable {
  public static Spans regular(Cadence cadence, LocalDate dayZero, int anchor) {
    return new Spans(cadence, dayZero, anchor, new TreeMap<>());
  }

  /** The cadence's own periods. */
  public Spans regular() {
    return regular(cadence, dayZero, anchor);
  }

  /** The cadence's periods, but for those that these first days and ends join. */
  public Spans joining(Map<Integer, Integer> ends) {
    NavigableMap<Integer, Integer> longer = new TreeMap<>(ends);
    longer.entrySet().removeIf(span -> span.getValue() == regularEnd(span.getKey()));
    return new Spans(cadence, dayZero, anchor, longer);
  }

  public boolean isRegular() {
    return joined.isEmpty();
  }

  /** The first day of the period that a day is in. */
  public int start(int day) {
    Map.Entry<Integer, Integer> span = joined.floorEntry(day);
    if (span != null && day < span.getValue()) {
      return span.getKey();
    }
    return cadence == Cadence.MONTH
        ? day + 1 - dayZero.plusDays(day).getDayOfMonth()
        : day - Math.floorMod(day - anchor, cadence.days());
  }

  /** The first day, from some day on, on which a period begins. */
  public int startFrom(int day) {
    return end(start(day - 1));
  }

  /** The day after the last of a period. */
  public int end(int from) {
    Integer end = isRegular() ? null : joined.get(from);
    return end != null ? end : regularEnd(from);
  }

  private int regularEnd(int from) {
    return from
        + (cadence == Cadence.MONTH ? dayZero.plusDays(from).lengthOfMonth() : cadence.days());
  }

  public int days(int from) {
    return end(from) - from;
  }

  /** The most days that a period may have. */
  public int longest() {
    return joined.keySet().stream().mapToInt(this::days).max().orElse(cadence.days());
  }

  /** The first days of the whole periods from one day up to but excluding another. */
  public IntStream within(int from, int end) {
    return IntStream.iterate(startFrom(from), first -> end(first) <= end, this::end);
  }

  public int count(int from, int end) {
    return (int) within(from, end).count();
  }

  /** How many of the cadence's periods one period is. */
  public int units(int from) {
    return joined.containsKey(from) ? regular().count(from, end(from)) : 1;
  }
}
