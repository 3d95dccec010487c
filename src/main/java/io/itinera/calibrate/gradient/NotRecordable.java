package io.itinera.calibrate.gradient;

/** A part of a calibration that has no gradient on a tape. The message names it. */
public final class NotRecordable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotRecordable(String what) {
    super(what);
  }
}
