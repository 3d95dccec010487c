package io.itinera.config.tables;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a total among its parts, by its values or else by its name. */
public final class Totals {
  /**
   * A row or a column that is the sum of the others.
   *
   * @param evidence what shows it, as the end of a sentence
   * @param certain whether chance could hardly explain it
   */
  public record Total(String label, String evidence, boolean certain) {}

  private static final Pattern NAME =
      Pattern.compile(
          "(?iu)(grand )?(total\\b.*|totale?s?|totaal|tot|sum|summe|(ins)?gesamt|overall|all(["
              + " _].*)?|alle|both( sexes)?|ambos( sexos)?|tod[oa]s( .*)?|tous( .*)?|ensemble)");

  /** Small counts often add up by chance. */
  private static final int LEAST_TELLING = 20;

  private static final int MOST_AGES = 200;

  /** How a label fares in the groups that have it and two more. */
  private static final class Tally {
    int groups;
    int exact;
    int near;
    double sum;
  }

  private Totals() {}

  /** Each group has the parts of one sum, by label. */
  public static Optional<Total> among(List<Map<String, Double>> groups) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    groups.forEach(group -> tally(group, tallies));
    for (Map.Entry<String, Tally> entry : tallies.entrySet()) {
      String label = entry.getKey();
      Tally tally = entry.getValue();
      boolean named = isNamedLikeOne(label, tallies.keySet());
      // An age that covers no other is a part, even if it holds exactly half.
      if (!named && tally.groups < 5 && AgeRange.of(label).isPresent()) {
        continue;
      }
      if (tally.groups > 0
          && tally.exact == tally.groups
          && (named || tally.sum >= LEAST_TELLING)) {
        return Optional.of(new Total(label, "is the sum of the others", named || tally.groups > 1));
      } else if (tally.groups >= 5
          && tally.sum >= LEAST_TELLING
          && tally.near >= 0.9 * tally.groups) {
        return Optional.of(new Total(label, "is about the sum of the others", false));
      }
    }
    return groups.stream()
        .filter(group -> group.size() > 1)
        .map(Map::keySet)
        .distinct()
        .flatMap(labels -> byName(labels).stream())
        .findFirst();
  }

  public static boolean isNamedLikeOne(String label, Collection<String> labels) {
    return NAME.matcher(label).matches()
        || (AgeRange.of(label).isPresent()
            && labels.stream()
                    .limit(MOST_AGES)
                    .filter(other -> AgeRange.covers(label, other))
                    .count()
                > 2);
  }

  private static void tally(Map<String, Double> group, Map<String, Tally> tallies) {
    double all = group.values().stream().mapToDouble(Double::doubleValue).sum();
    // With fewer parts above 0, any of them could pass for the total.
    if (Double.isNaN(all) || group.values().stream().filter(value -> value > 0).count() < 3) {
      return;
    }
    double largest = Collections.max(group.values());
    boolean alone = Collections.frequency(group.values(), largest) == 1;
    group.forEach(
        (label, value) -> {
          Tally tally = tallies.computeIfAbsent(label, key -> new Tally());
          tally.groups++;
          if (value == largest && alone) {
            // One column may split the total in several ways, as by age and by sex.
            double times = (all - value) / value;
            boolean exact = times > 0.5 && times < 3.5 && Math.abs(times - Math.rint(times)) < 1e-9;
            tally.exact += exact ? 1 : 0;
            tally.near += exact || (times > 0.85 && times < 1.02) ? 1 : 0;
            tally.sum += value;
          }
        });
  }

  private static Optional<Total> byName(Collection<String> labels) {
    Map<String, AgeRange> ages = new LinkedHashMap<>();
    for (String label : labels) {
      if (NAME.matcher(label).matches()) {
        return Optional.of(new Total(label, "is named like a total", false));
      }
      AgeRange.of(label)
          .filter(any -> ages.size() < MOST_AGES)
          .ifPresent(age -> ages.put(label, age));
    }
    return ages.entrySet().stream()
        .flatMap(
            wide ->
                ages.entrySet().stream()
                    .filter(
                        narrow ->
                            !narrow.getKey().equals(wide.getKey())
                                && wide.getValue().contains(narrow.getValue()))
                    .map(
                        narrow ->
                            new Total(wide.getKey(), "covers '" + narrow.getKey() + "'", false)))
        .findFirst();
  }
}
