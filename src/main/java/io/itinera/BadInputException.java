package io.itinera;

/** An input that has to be changed. The message gives the place, the cause and the fix. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String source;
  private final long line;

  public BadInputException(String source, long line, String message) {
    super(message);
    this.source = source;
    this.line = line;
  }

  /** The file or the setting that is wrong. Of several problems, the first one's. */
  public String source() {
    return source;
  }

  /** Counted from 1; 0 if there is none. */
  public long line() {
    return line;
  }
}
