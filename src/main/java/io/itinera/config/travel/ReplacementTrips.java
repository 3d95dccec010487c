package io.itinera.config.travel;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.problem.Spelling;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The options of a table of trips that takes the place of another. */
public final class ReplacementTrips {
  /** These describe one table, and yet change its numbers without a sign if they are forgotten. */
  private static final List<String> OF_ONE_TABLE = List.of("period", "where", "except");

  private ReplacementTrips() {}

  /**
   * The replacement, with those options of the original that it does not state: all of them if it
   * is the same table, and otherwise the {@code shared} ones.
   */
  public static Node inheriting(
      Node replacement, Node original, List<String> shared, Inputs inputs) {
    boolean same = isSameTable(replacement, original, inputs);
    Node merged = replacement;
    for (Map.Entry<String, Node> option : original.entries().entrySet()) {
      if ((same || shared.contains(option.getKey()))
          && !replacement.entries().containsKey(option.getKey())) {
        merged = merged.with(option.getKey(), option.getValue());
      }
    }
    List<String> dropped =
        Stream.concat(OF_ONE_TABLE.stream(), Stream.of("index"))
            .filter(original::has)
            .filter(
                key -> !same && !shared.contains(key) && !replacement.entries().containsKey(key))
            .toList();
    if (!dropped.isEmpty()) {
      inputs.warn(
          replacement.place(),
          "this table is read without the "
              + Spelling.list(dropped)
              + " of the one that it replaces. Give it its own, or null for none.");
    }
    return merged;
  }

  static boolean isSameTable(Node one, Node other, Inputs inputs) {
    if (one.has("file") && other.has("file")) {
      return inputs
          .path(one.get("file"))
          .toAbsolutePath()
          .normalize()
          .equals(inputs.path(other.get("file")).toAbsolutePath().normalize());
    }
    return one.has("rows") && one.get("rows").plain().equals(other.orEmpty("rows").plain());
  }
}
