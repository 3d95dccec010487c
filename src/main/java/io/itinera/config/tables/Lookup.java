package io.itinera.config.tables;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A table of {@code from} and {@code to}, which renames ids and sums finer regions to coarser ones.
 */
public final class Lookup {
  private final Map<String, String> coarser = new HashMap<>();
  private final Map<String, Optional<String>> byNumber;

  public Lookup(Node node, Inputs inputs) {
    if (!node.isEmpty()) {
      try (Table table = new TableSource(node, inputs).allowInline("from", "to").open()) {
        int from = table.require("from");
        int to = table.require("to");
        while (table.next()) {
          assign(coarser, table.text(from), table, from, to);
        }
      }
    }
    byNumber = RegionMatcher.byNumber(coarser.keySet());
  }

  /** Puts the current row's region in its group, and refuses a second group for it. */
  public static <K> void assign(Map<K, String> groups, K region, Table table, int from, int to) {
    String earlier = groups.put(region, table.text(to));
    if (earlier != null && !earlier.equals(table.text(to))) {
      throw table
          .place(from)
          .problem(
              "'"
                  + table.text(from)
                  + "' belongs to both '"
                  + earlier
                  + "' and '"
                  + table.text(to)
                  + "'",
              "Keep one of its rows.");
    }
  }

  /** The listed ids that a table lacks, though it has others of the same region. */
  List<String> absentFrom(Set<String> ids) {
    Set<String> seen =
        ids.stream()
            .flatMap(id -> Stream.of(id, id.replace(", ", "")))
            .map(RegionMatcher::asNumber)
            .collect(Collectors.toSet());
    Set<String> made =
        ids.stream()
            .filter(id -> !coarser(id).equals(id))
            .map(this::coarser)
            .collect(Collectors.toSet());
    return coarser.keySet().stream()
        .filter(
            id ->
                made.contains(coarser(id))
                    && !id.equals(coarser(id))
                    && !seen.contains(RegionMatcher.asNumber(id)))
        .sorted()
        .toList();
  }

  /** An id that is not listed stays as it is. */
  public String coarser(String id) {
    return coarser.isEmpty()
        ? id
        : coarser.getOrDefault(
            coarser.containsKey(id)
                ? id
                : byNumber.getOrDefault(RegionMatcher.asNumber(id), Optional.empty()).orElse(id),
            id);
  }
}
