package io.itinera.calibrate.observation;

import java.time.LocalDate;

/** How often counts are published. */
public enum Cadence {
  DAY("day", "daily", 1),
  WEEK("week", "weekly", 7),
  FORTNIGHT("fortnight", "fortnightly", 14),
  MONTH("month", "monthly", 31);

  private final String label;
  private final String adjective;
  private final int days;

  Cadence(String label, String adjective, int days) {
    this.label = label;
    this.adjective = adjective;
    this.days = days;
  }

  public String label() {
    return label;
  }

  public String adjective() {
    return adjective;
  }

  /** The most days that one period has. */
  public int days() {
    return days;
  }

  /** The first day of the period after the one that begins on a date. */
  public LocalDate next(LocalDate first) {
    return this == MONTH ? first.plusMonths(1) : first.plusDays(days);
  }
}
