package io.itinera.problem;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** An input that the user has to change. The message is complete without a stack trace. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_SHOWN = 30;
  private static final int LONGEST_CAUSE = 2000;

  private final Place place;

  BadInputException(Place place, String cause, String fix) {
    this(
        place,
        printable(
            place
                + ": "
                + (cause.length() > LONGEST_CAUSE
                    ? cause.substring(0, LONGEST_CAUSE) + "..."
                    : cause)
                + ".\n  "
                + fix));
  }

  private BadInputException(Place place, String message) {
    super(message, null, false, false);
    this.place = place;
  }

  /** One message for several problems, file by file and line by line. */
  public static BadInputException ofAll(List<BadInputException> problems) {
    List<String> sources = problems.stream().map(one -> one.place.source()).distinct().toList();
    List<String> messages =
        problems.stream()
            .sorted(
                Comparator.<BadInputException>comparingInt(
                        one -> sources.indexOf(one.place.source()))
                    .thenComparingLong(one -> one.place.line()))
            .map(one -> String.valueOf(one.getMessage()))
            .distinct()
            .toList();
    return messages.size() == 1
        ? problems.get(0)
        : new BadInputException(
            problems.get(0).place,
            messages.stream()
                .limit(MOST_SHOWN)
                .collect(
                    Collectors.joining(
                        "\n",
                        "there are " + messages.size() + " problems.\n",
                        messages.size() > MOST_SHOWN ? "\nThe rest are not shown." : "")));
  }

  /** Without the control characters by which a file's text could drive a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }
}
