package io.itinera.model.people;

import java.io.Serializable;

/**
 * A place where people live. The name is the id when the table gives none; degrees are NaN if it
 * gives none.
 */
public record Region(String id, String name, int population, double latitude, double longitude)
    implements Serializable {
  private static final double EARTH_RADIUS_KM = 6371;

  public boolean isLocated() {
    return !Double.isNaN(latitude + longitude);
  }

  /** Along a great circle, by the haversine formula. */
  public double kilometresTo(Region other) {
    double north = StrictMath.sin(Math.toRadians(other.latitude - latitude) / 2);
    double east = StrictMath.sin(Math.toRadians(other.longitude - longitude) / 2);
    double cosines =
        StrictMath.cos(Math.toRadians(latitude)) * StrictMath.cos(Math.toRadians(other.latitude));
    return 2
        * EARTH_RADIUS_KM
        * StrictMath.asin(Math.min(1, Math.sqrt(north * north + cosines * east * east)));
  }
}
