package io.itinera.problem;

/** An input that the user has to change. The message is complete without a stack trace. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadInputException(Place place, String cause, String fix) {
    super(place + ": " + cause + ".\n  " + fix, null, false, false);
  }
}
