package io.itinera.config.tables;

import io.itinera.calibrate.observation.AgeBand;
import io.itinera.model.people.Ages;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Table;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The ages that a table of counts is divided by, and the scenario's groups that they stand for. */
public final class AgeLabels {
  public static final String KEY = "byAge";

  private AgeLabels() {}

  /** Each text in the column of ages, with where it first stands. */
  public static Map<String, Place> in(TableSource source) {
    Map<String, Place> labels = new LinkedHashMap<>();
    List<Supplier<Table>> files =
        source.isFolder()
            ? source.datedFiles().values().stream()
                .<Supplier<Table>>map(file -> () -> source.open(file))
                .toList()
            : List.of(source::open);
    for (Supplier<Table> file : files) {
      try (Table table = file.get()) {
        int age = table.require("age");
        while (table.next()) {
          labels.computeIfAbsent(table.text(age), label -> table.place(age));
        }
      }
    }
    return labels;
  }

  /**
   * The labels that make up each band, youngest first. Finer ages are summed into their group, and
   * a coarser one is several groups.
   */
  public static Map<AgeBand, Set<String>> bands(TableSource source, Ages ages) {
    if (ages.size() == 1) {
      throw source
          .settings()
          .get(KEY)
          .problem(
              "the scenario has no age groups",
              "Give it 'ages', or remove '" + KEY + "' to sum over them.");
    }
    Map<AgeBand, Set<String>> bands =
        new TreeMap<>(Comparator.comparing(band -> band.groups().get(0)));
    Map<Integer, AgeBand> taken = new HashMap<>();
    in(source)
        .forEach(
            (label, place) -> {
              AgeBand band = band(label, ages.names(), place);
              for (int group : band.groups()) {
                AgeBand other = taken.put(group, band);
                Optional<String> twice =
                    other != null && !other.equals(band)
                        ? Optional.of(other.label())
                        : bands.getOrDefault(band, Set.of()).stream()
                            .filter(one -> overlap(one, label))
                            .findFirst();
                if (twice.isPresent()) {
                  throw place.problem(
                      "the ages '"
                          + label
                          + "' and '"
                          + twice.get()
                          + "' overlap, so people would count twice",
                      "Leave one out, as in except: {age: '"
                          + (AgeRange.covers(twice.get(), label) ? twice.get() : label)
                          + "'}.");
                }
              }
              bands.computeIfAbsent(band, key -> new LinkedHashSet<>()).add(label);
            });
    // In a line list, an age without a row had no case.
    if (!source.settings().flag("lineList")) {
      bands.forEach(
          (band, labels) -> {
            if (!labels.contains(band.label()) && !fill(labels, band.label())) {
              throw source
                  .settings()
                  .get(KEY)
                  .problem(
                      "the ages "
                          + Spelling.list(labels)
                          + " are only a part of the group '"
                          + band.label()
                          + "'",
                      "Add rows for the rest, leave these out with 'except', or change the"
                          + " scenario's groups.");
            }
          });
    }
    return bands;
  }

  private static AgeBand band(String label, List<String> groups, Place place) {
    for (int group = 0; group < groups.size(); group++) {
      if (label.equals(groups.get(group)) || AgeRange.covers(groups.get(group), label)) {
        return new AgeBand(groups.get(group), List.of(group));
      }
    }
    List<Integer> covered =
        IntStream.range(0, groups.size())
            .filter(group -> AgeRange.covers(label, groups.get(group)))
            .boxed()
            .toList();
    if (covered.isEmpty() || !fill(covered.stream().map(groups::get).toList(), label)) {
      throw place.problem(
          "the age '"
              + label
              + "' is neither within one of the scenario's groups, nor several whole ones: "
              + Spelling.list(groups),
          "Leave its rows out with except: {age: '" + label + "'}, or change the groups.");
    }
    return new AgeBand(label, covered);
  }

  private static boolean overlap(String label, String other) {
    return !AgeRange.same(label, other)
        && AgeRange.of(label)
            .flatMap(
                one ->
                    AgeRange.of(other)
                        .map(
                            two ->
                                one.youngest() <= two.oldest() && two.youngest() <= one.oldest()))
            .orElse(false);
  }

  /** Whether some ages within a range leave none of its years out. */
  private static boolean fill(Collection<String> parts, String whole) {
    List<AgeRange> ranges = parts.stream().flatMap(part -> AgeRange.of(part).stream()).toList();
    AgeRange all = AgeRange.of(whole).orElseThrow();
    // Tables of single years stop at about 100.
    return IntStream.rangeClosed(all.youngest(), Math.min(all.oldest(), 99))
        .allMatch(
            year -> ranges.stream().anyMatch(range -> range.contains(new AgeRange(year, year))));
  }
}
