package io.itinera.config.document;

import io.itinera.model.expression.Timeline;
import java.time.LocalDate;

/**
 * Where a fit ends. Readers that look ahead, to standardise, smooth or interpolate, stop there.
 *
 * @param last the last fitted day
 * @param holdsOut whether the file says so, which hides later rows from the fit. Otherwise the
 *     observations merely end there
 */
public record FitWindow(LocalDate last, boolean holdsOut) {
  /** How many days from a timeline's start are fitted. They may run past its end. */
  public int days(Timeline timeline) {
    return Math.max(0, timeline.day(last) + 1);
  }

  public boolean hides(LocalDate date) {
    return holdsOut && date.isAfter(last);
  }
}
