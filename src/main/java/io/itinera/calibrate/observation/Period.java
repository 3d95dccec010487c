package io.itinera.calibrate.observation;

import java.io.Serializable;

/** One period of a series, observed or not, by its first day. */
public record Period(Series series, int from) implements Serializable {
  /** The day after its last. */
  public int end() {
    return series.end(from);
  }
}
