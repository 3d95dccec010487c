package io.itinera.stats.regression;

import io.itinera.model.expression.Timeline;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.stream.IntStream;

/**
 * The days or weeks of a regression, numbered from 0.
 *
 * @param days in each period
 * @param first the first that is fitted; those before it only supply lags
 * @param end one after the last that is fitted
 * @param count of them all, with those that are held out or forecast
 */
public record Periods(LocalDate start, int days, int first, int end, int count)
    implements Serializable {
  public LocalDate date(int period) {
    return start.plusDays((long) period * days);
  }

  public Timeline timeline() {
    return new Timeline(start, count * days);
  }

  public Periods withFirst(int newFirst) {
    return new Periods(start, days, newFirst, end, count);
  }

  public IntStream fitted() {
    return IntStream.range(first, end);
  }
}
