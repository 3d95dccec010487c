package io.itinera.model.expression;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** The simulated days. Time 0 is the midnight that begins {@code start}. */
public record Timeline(LocalDate start, int days) implements Serializable {
  public LocalDate date(int day) {
    return start.plusDays(day);
  }

  /** The day of a date, which may lie outside the run. */
  public int day(LocalDate date) {
    return (int) Math.max(-1e9, Math.min(1e9, (double) ChronoUnit.DAYS.between(start, date)));
  }

  public LocalDate last() {
    return date(days - 1);
  }
}
