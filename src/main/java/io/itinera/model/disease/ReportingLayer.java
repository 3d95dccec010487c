package io.itinera.model.disease;

import static java.util.Objects.requireNonNull;

import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Timeline;
import io.itinera.model.expression.Values;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/** An evaluated {@link Reporting}. */
public final class ReportingLayer {

  private static final double NEGLIGIBLE_TAIL = 1e-7;

  /** Delays are followed for this long even in a short run, which a filter may extend. */
  private static final int LEAST_DAYS = 366;

  private final int source;
  private final int target;

  private final double[] delays;
  private final double[] weekdays = new double[7];
  private final int firstWeekday;
  private final @Nullable Quantity dispersion;
  private final boolean thinningOnly;
  private final boolean byAge;
  private final Reporting.Closed closed;
  private final Timeline timeline;

  public ReportingLayer(Reporting reporting, Measures measures, Timeline timeline, Values values) {
    source = measures.find(reporting.measure());
    target = measures.asObserved(source);

    Duration delay = reporting.delay();
    byAge = reporting.byAge();
    closed = reporting.closed();
    this.timeline = timeline;
    double[] chances =
        delay == null
            ? new double[] {1}
            : inWholeDays(delay.evaluate(values, 0), Math.max(timeline.days(), LEAST_DAYS));
    // What is held over needs a tomorrow to wait in.
    delays = Arrays.copyOf(chances, Math.max(chances.length, closed.isEver() ? 2 : 1));
    Arrays.setAll(
        weekdays,
        day ->
            reporting.weekdays().isEmpty()
                ? 1
                : values.fixed(reporting.weekdays().get(day), "weekday weight", 0, 1e9));
    double mean = Arrays.stream(weekdays).sum() / 7;
    if (mean == 0) {
      throw reporting
          .weekdays()
          .get(0)
          .place()
          .problem("every weekday has weight 0", "Make at least one positive.");
    }
    Arrays.setAll(weekdays, day -> weekdays[day] / mean);
    firstWeekday = timeline.start().getDayOfWeek().getValue() - 1;
    Expression noise = reporting.dispersion();
    dispersion = noise == null ? null : values.forAllAges(noise, "dispersion", 0, 1000);
    if (noise != null && requireNonNull(dispersion).variesInTime() && !dispersion.isUniform()) {
      throw noise
          .place()
          .problem(
              "the dispersion '" + noise + "' changes with the day",
              "Use only numbers and constant parameters in it.");
    }
    thinningOnly =
        noise == null && delay == null && reporting.weekdays().isEmpty() && !closed.isEver();
  }

  /** The chance of a report k dates after an event that falls anywhere in its day. */
  private static double[] inWholeDays(WaitingTime delay, int days) {
    if (!delay.isConstant()) {
      throw delay
          .place()
          .problem(
              "the reporting delay changes with the day or the region",
              "Use only numbers and constant parameters in it.");
    }
    double[] chances = new double[days];
    double reported = 0;
    int k = 0;
    for (; k < days && reported < 1 - NEGLIGIBLE_TAIL; k++) {
      chances[k] = Math.max(0, reportedBy(k, delay) - reported);
      reported += chances[k];
    }
    return Arrays.copyOf(chances, k);
  }

  /** The mean of the delay's distribution function over [k, k + 1]. */
  public static double reportedBy(int k, WaitingTime delay) {
    double mean = delay.mean().at(0, 0);
    if (delay.family() == Duration.Family.FIXED) {
      return Math.max(0, Math.min(1, k + 1 - mean));
    }
    return integratedCdf(k + 1, mean, delay) - integratedCdf(k, mean, delay);
  }

  /** The integral of F from 0 to x, which is x F(x) - E[X; X below x]. */
  private static double integratedCdf(double x, double mean, WaitingTime delay) {
    if (x == 0) {
      return 0;
    }
    if (delay.family() == Duration.Family.LOGNORMAL) {
      double sd = delay.logSd(0, 0);
      double z = (StrictMath.log(x) - delay.logMean(0, 0)) / sd;
      return (x * Erf.erfc(-z / Math.sqrt(2)) - mean * Erf.erfc((sd - z) / Math.sqrt(2))) / 2;
    }
    double shape = delay.shape(0, 0);
    double scaled = x * shape / mean;
    return x * Gamma.regularizedGammaP(shape, scaled)
        - mean * Gamma.regularizedGammaP(shape + 1, scaled);
  }

  /** The measure that is reported on. */
  public int source() {
    return source;
  }

  /** The measure that holds the reports. */
  public int target() {
    return target;
  }

  /** One more than the longest delay that is followed. */
  public int delays() {
    return delays.length;
  }

  public double delayChance(int days) {
    return delays[days];
  }

  /** The day's weight, scaled so that a week's average 1. */
  public double weekdayFactor(int day) {
    return weekdays[(firstWeekday + day) % 7];
  }

  /** Whether the reports that are due on a day wait for the next. */
  public boolean isClosed(int day) {
    return closed.isEver() && closed.on(timeline.date(day));
  }

  public boolean isByAge() {
    return byAge;
  }

  public boolean isDispersed() {
    return dispersion != null;
  }

  /** That of a day's reports in a stratum's region; 0 if there is none. */
  public double dispersion(int stratum) {
    return dispersion == null ? 0 : dispersion.at(0, stratum);
  }

  /** Whether each event is reported on its own day or missed, and nothing more. */
  public boolean isThinningOnly() {
    return thinningOnly;
  }
}
