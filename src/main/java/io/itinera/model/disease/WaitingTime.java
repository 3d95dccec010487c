package io.itinera.model.disease;

import io.itinera.model.expression.Quantity;
import io.itinera.problem.Place;

/** An evaluated {@link Duration}. A wait keeps the values of the day and stratum where it began. */
public record WaitingTime(Duration.Family family, Quantity mean, Quantity sd, Place place) {
  public boolean isConstant() {
    return mean.isConstant() && sd.isConstant();
  }

  /** The gamma shape; the scale is the mean over it. */
  public double shape(double time, int stratum) {
    double ratio = mean.at(time, stratum) / sd.at(time, stratum);
    return ratio * ratio;
  }

  /** The lognormal's standard deviation on the log scale. */
  public double logSd(double time, int stratum) {
    return Math.sqrt(StrictMath.log1p(1 / shape(time, stratum)));
  }

  /** The lognormal's mean on the log scale. */
  public double logMean(double time, int stratum) {
    double logSd = logSd(time, stratum);
    return StrictMath.log(mean.at(time, stratum)) - logSd * logSd / 2;
  }
}
