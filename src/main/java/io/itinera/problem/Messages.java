package io.itinera.problem;

import io.itinera.BadInputException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The wording of refusals. */
public final class Messages {
  private static final int MOST_SHOWN = 30;
  private static final int LONGEST_CAUSE = 2000;

  private Messages() {}

  static String of(Place place, String cause, String fix) {
    return printable(
        place
            + ": "
            + (cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "..." : cause)
            + ".\n  "
            + fix);
  }

  /** One message for several problems, file by file and line by line. */
  public static BadInputException together(List<BadInputException> problems) {
    List<String> sources = problems.stream().map(BadInputException::source).distinct().toList();
    List<String> messages =
        problems.stream()
            .sorted(
                Comparator.<BadInputException>comparingInt(one -> sources.indexOf(one.source()))
                    .thenComparingLong(BadInputException::line))
            .map(one -> String.valueOf(one.getMessage()))
            .distinct()
            .toList();
    BadInputException first = problems.get(0);
    return messages.size() == 1
        ? first
        : new BadInputException(
            first.source(),
            first.line(),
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
