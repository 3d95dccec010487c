package io.itinera.config.document;

import io.itinera.problem.Place;

/** The version of the files that users keep. */
public final class Format {
  public static final int LATEST = 1;

  private Format() {}

  /** Refuses, by name, a format that only a later Itinera reads. */
  public static void require(long format, Place place) {
    if (format > LATEST) {
      throw place.problem(
          "format "
              + format
              + " is newer than this version of Itinera, which reads format "
              + LATEST,
          "Upgrade Itinera.");
    }
  }
}
