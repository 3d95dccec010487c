package io.itinera.model;

import io.itinera.problem.Place;

/** An evaluated {@link Duration}. A wait keeps the values of the day and region where it began. */
public record Wait(Duration.Family family, Quantity mean, Quantity sd, Place place) {
  public boolean isConstant() {
    return mean.isConstant() && sd.isConstant();
  }

  /** The gamma shape; the scale is the mean over it. */
  public double shape(double time, int region) {
    double ratio = mean.at(time, region) / sd.at(time, region);
    return ratio * ratio;
  }

  /** The lognormal's standard deviation on the log scale. */
  public double logSd(double time, int region) {
    return Math.sqrt(StrictMath.log1p(1 / shape(time, region)));
  }

  /** The lognormal's mean on the log scale. */
  public double logMean(double time, int region) {
    double logSd = logSd(time, region);
    return StrictMath.log(mean.at(time, region)) - logSd * logSd / 2;
  }
}
