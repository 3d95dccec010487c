package io.itinera.model.disease;

import io.itinera.model.expression.Expression;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What surveillance makes of one measure.
 *
 * @param probability that an event is ever reported, taken on the day of the event
 * @param weekdays relative numbers of reports, Monday first; empty for no weekly pattern
 * @param dispersion of negative-binomial noise, whose variance is mean (1 + dispersion mean)
 * @param byAge whether each age group has reports, and noise, of its own
 */
public record Reporting(
    String measure,
    Expression probability,
    @Nullable Duration delay,
    List<Expression> weekdays,
    @Nullable Expression dispersion,
    Closed closed,
    boolean byAge)
    implements Serializable {
  /** The days on which nothing is published. Their reports wait for the next open day. */
  public record Closed(Set<DayOfWeek> weekdays, Set<LocalDate> dates) implements Serializable {
    public boolean isEver() {
      return !weekdays.isEmpty() || !dates.isEmpty();
    }

    boolean on(LocalDate date) {
      return weekdays.contains(date.getDayOfWeek()) || dates.contains(date);
    }
  }
}
