package io.itinera.problem;

import io.itinera.BadInputException;
import java.io.Serializable;
import java.util.Collection;

/**
 * Where something was written.
 *
 * @param source a file, or a command-line option
 * @param line counted from 1; 0 when there is none
 * @param detail a key's path or a column's name; may be empty
 */
public record Place(String source, long line, String detail) implements Serializable {
  public static Place of(Object source) {
    return new Place(source.toString(), 0, "");
  }

  public Place withDetail(String newDetail) {
    return new Place(source, line, newDetail);
  }

  public BadInputException problem(String cause, String fix) {
    return new BadInputException(source, line, Messages.of(this, cause, fix));
  }

  /** A name that is not among the known ones, with the nearest as the suggestion. */
  public BadInputException unknown(String kind, String name, Collection<String> known) {
    return problem("unknown " + kind + " '" + name + "'", Spelling.suggest(name, known));
  }

  @Override
  public String toString() {
    return source + (line > 0 ? ", line " + line : "") + (detail.isEmpty() ? "" : ", " + detail);
  }
}
