package io.itinera.table;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import org.jspecify.annotations.Nullable;

/** A numbering of weeks. In both, week 1 is the first with four days in its year. */
public enum Weeks {
  ISO(DayOfWeek.MONDAY),
  MMWR(DayOfWeek.SUNDAY);

  private final DayOfWeek begins;

  Weeks(DayOfWeek begins) {
    this.begins = begins;
  }

  /** Null if the year has no such week. */
  @Nullable LocalDate firstDay(int year, int week) {
    LocalDate first =
        LocalDate.of(year, 1, 4).with(TemporalAdjusters.previousOrSame(begins)).plusWeeks(week - 1);
    return first.plusDays(3).getYear() == year ? first : null;
  }
}
