package io.itinera.config.population;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.AgesReader;
import io.itinera.config.tables.AgeRange;
import io.itinera.model.population.AgeSpan;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells from the names of the age groups how old their people are, and who are children. */
final class AgeSpansReader {
  private static final int RETIRED = 65;
  private static final Pattern CHILDREN =
      Pattern.compile(
          "(?i)young|youth|child(ren)?|bab(y|ies)|(pre-?)?school|(kid|infant|toddler|pupil|minor"
              + "|junior|teen|teenager|adolescent)s?");
  private static final Pattern OLD =
      Pattern.compile("(?i)old(er)?|elderly|retired|(elder|senior|pensioner)s?");

  private AgeSpansReader() {}

  /** {@code setting} may list the {@code children}. */
  static List<AgeSpan> read(Node setting, List<String> names, Inputs inputs) {
    BitSet children = new BitSet();
    if (setting.has("children")) {
      children.or(groups(setting.get("children"), names));
      if (children.cardinality() == names.size()) {
        throw setting
            .get("children")
            .problem("that leaves no adults", "List only the groups that cannot live alone.");
      }
    } else {
      IntStream.range(0, names.size())
          .filter(age -> isOfChildren(names.get(age)))
          .forEach(children::set);
      if (children.isEmpty()
          && names.size() > 1
          && names.stream().anyMatch(name -> AgeRange.of(name).isEmpty())) {
        inputs.warn(
            setting.place(),
            "the names of the age groups do not say who are children, so anybody may live alone."
                + " List them, as in children: ["
                + names.get(0)
                + "], or say children: [].");
      }
    }
    int[] young = children.stream().toArray();
    int[] old = those(names, age -> !children.get(age) && OLD.matcher(names.get(age)).matches());
    int[] others = those(names, age -> !children.get(age) && Arrays.binarySearch(old, age) < 0);
    AgeSpan[] spans = new AgeSpan[names.size()];
    divide(spans, young, 0, AgeSpan.ADULT, true);
    divide(spans, old, others.length == 0 ? AgeSpan.ADULT : RETIRED, AgeSpan.OLDEST + 1, false);
    for (int age : others) {
      spans[age] =
          new AgeSpan(
              young.length == 0 ? 0 : AgeSpan.ADULT,
              old.length == 0 ? AgeSpan.OLDEST : RETIRED - 1,
              false);
    }
    return IntStream.range(0, spans.length)
        .mapToObj(
            age ->
                AgeRange.of(names.get(age))
                    .map(
                        range ->
                            new AgeSpan(
                                Math.min(range.youngest(), AgeSpan.OLDEST),
                                Math.min(range.oldest(), AgeSpan.OLDEST),
                                children.get(age)))
                    .orElse(spans[age]))
        .toList();
  }

  /** Most of the years of such a group are under 18. */
  private static boolean isOfChildren(String name) {
    return AgeRange.of(name)
        .map(range -> range.youngest() + range.oldest() + 1 < 2 * AgeSpan.ADULT)
        .orElseGet(() -> CHILDREN.matcher(name).matches());
  }

  private static int[] those(List<String> names, IntPredicate which) {
    return IntStream.range(0, names.size()).filter(which).toArray();
  }

  /** Gives some groups equal parts of the years before an end, in their order. */
  private static void divide(AgeSpan[] spans, int[] groups, int from, int end, boolean children) {
    for (int part = 0; part < groups.length; part++) {
      int youngest = from + (end - from) * part / groups.length;
      int oldest = from + (end - from) * (part + 1) / groups.length - 1;
      spans[groups[part]] = new AgeSpan(youngest, Math.max(youngest, oldest), children);
    }
  }

  /** The age groups that a list stands for. */
  static BitSet groups(Node list, List<String> names) {
    BitSet groups = new BitSet();
    for (Node item : list.items()) {
      Arrays.stream(groups(item.text(), item.place(), names)).forEach(groups::set);
    }
    return groups;
  }

  /** A group by its name, or the whole groups that make up a range of years such as 20-64. */
  static int[] groups(String label, Place place, List<String> names) {
    Optional<AgeRange> range = AgeRange.of(label);
    int[] covered = those(names, age -> AgeRange.covers(label, names.get(age)));
    if (names.contains(label) || range.isEmpty() || names.size() == 1) {
      return new int[] {AgesReader.age(label, place, names)};
    }
    boolean cut =
        names.stream()
            .flatMap(name -> AgeRange.of(name).stream())
            .anyMatch(
                group ->
                    !range.get().contains(group)
                        && group.youngest() <= range.get().oldest()
                        && range.get().youngest() <= group.oldest());
    if (cut || covered.length == 0) {
      throw place.problem(
          "the ages '" + label + "' are not whole age groups",
          "Use the scenario's groups, or a range of them: " + Spelling.list(names) + ".");
    }
    return covered;
  }
}
