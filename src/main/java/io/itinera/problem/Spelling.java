package io.itinera.problem;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Suggests what a mistyped name was meant to be. */
public final class Spelling {
  private static final int MOST_LISTED = 20;

  private Spelling() {}

  /** A sentence that names the nearest known name or, when none is near, lists them. */
  public static String suggest(String name, Collection<String> known) {
    return nearest(name, known)
        .map(near -> "Did you mean '" + near + "'?")
        .orElseGet(
            () ->
                known.isEmpty()
                    ? "None is defined; remove it."
                    : "Use one of: " + list(known) + ".");
  }

  /** The one known name that is nearest, provided that a slip of the keyboard explains it. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String typed = name.toLowerCase(Locale.ROOT);
    int least = (typed.length() + 1) / 3;
    List<String> best = new ArrayList<>();
    for (String candidate : known) {
      if (Math.abs(candidate.length() - typed.length()) > least + 1) {
        continue;
      }
      // A spreadsheet turns the id 04 into 4.
      int distance =
          candidate.equals("0" + name) ? 0 : edits(typed, candidate.toLowerCase(Locale.ROOT));
      if (distance < least) {
        least = distance;
        best.clear();
      }
      if (distance == least) {
        best.add(candidate);
      }
    }
    return best.size() == 1 ? Optional.of(best.get(0)) : Optional.empty();
  }

  /** The start of a sentence about so many things: "1 row is", "2 rows are". */
  public static String are(long count, String noun) {
    return count + " " + noun + (count == 1 ? " is" : "s are");
  }

  /** Names for a message, cut short when there are many. */
  public static String list(Collection<String> names) {
    String shown = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return names.size() <= MOST_LISTED
        ? shown
        : shown + " and " + (names.size() - MOST_LISTED) + " more";
  }

  /** Edit distance in which swapping two neighbours counts once. */
  private static int edits(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
