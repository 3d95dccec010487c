package io.itinera.config.counts;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Finds the dates on which one region's sum lacks a part that it has on others. */
final class AbsentParts {
  /** More than this many are the ids of rows, and no parts. */
  private static final int MOST_PARTS = 10_000;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> parts = new ArrayList<>();
  private final NavigableMap<LocalDate, BitSet> present = new TreeMap<>();

  void add(LocalDate date, String part) {
    if (parts.size() <= MOST_PARTS) {
      if (numbers.putIfAbsent(part, parts.size()) == null) {
        parts.add(part);
      }
      present.computeIfAbsent(date, key -> new BitSet()).set(numbers.getOrDefault(part, 0));
    }
  }

  /**
   * Each such date, with a part that it lacks. A running total has nothing to lack before a part's
   * first row.
   */
  NavigableMap<LocalDate, String> find(boolean cumulative) {
    NavigableMap<LocalDate, String> absent = new TreeMap<>();
    boolean recur = present.values().stream().mapToInt(BitSet::cardinality).sum() > parts.size();
    // Two ids that never share a date are one region, renamed.
    boolean summed = present.values().stream().anyMatch(here -> here.cardinality() > 1);
    if (parts.size() <= MOST_PARTS && recur && summed) {
      BitSet expected = new BitSet();
      expected.set(0, cumulative ? 0 : parts.size());
      present.forEach(
          (date, here) -> {
            expected.or(here);
            expected.stream()
                .filter(part -> !here.get(part))
                .findFirst()
                .ifPresent(part -> absent.put(date, parts.get(part)));
          });
    }
    return absent;
  }
}
