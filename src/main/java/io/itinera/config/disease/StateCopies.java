package io.itinera.config.disease;

import io.itinera.model.disease.Disease;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The copies of a graph's states that variants and vaccines need, and their names. */
final class StateCopies {
  /**
   * Whose states they are. An empty name stands for none.
   *
   * @param variant the one that they have, or last had
   * @param vaccine the one that protects them
   * @param earlier the variant that they had before this one, if that changes its course
   */
  record Group(String variant, String vaccine, String earlier) {
    static final Group NONE = new Group("", "", "");

    Group with(String otherVaccine) {
      return new Group(variant, otherVaccine, earlier);
    }
  }

  /** One state of the graph that is made. */
  record Copy(int state, Group group) {}

  private final BaseGraph base;
  private final List<Copy> all = new ArrayList<>();

  StateCopies(BaseGraph base, List<VariantEntry> variants, Collection<String> vaccines) {
    this.base = base;
    List<String> layers = Stream.concat(Stream.of(""), vaccines.stream()).toList();
    Set<Copy> found = new LinkedHashSet<>();
    for (int state = 0; state < base.disease.states().size(); state++) {
      for (VariantEntry variant : variants) {
        for (String vaccine : layers) {
          found.add(of(state, new Group(variant.name(), vaccine, "")));
          for (VariantEntry earlier : variants) {
            if (variant.protectionBy(earlier.name()).changesCourse()) {
              found.add(of(state, new Group(variant.name(), vaccine, earlier.name())));
            }
          }
        }
      }
    }
    all.addAll(found);
  }

  /**
   * In the order of the graph's states, and within each from the first variant's unprotected people
   * on.
   */
  List<Copy> all() {
    return all;
  }

  /**
   * Where some people are when they enter a state of the graph, which keeps only what still matters
   * of them.
   */
  Copy of(int state, Group group) {
    if (state == Disease.SUSCEPTIBLE) {
      return new Copy(state, Group.NONE.with(group.vaccine()));
    }
    if (base.recovered.get(state)) {
      return new Copy(state, new Group(group.variant(), group.vaccine(), ""));
    }
    return new Copy(state, base.course.get(state) ? group : Group.NONE);
  }

  List<Copy> of(int state, String variant) {
    return all.stream()
        .filter(copy -> copy.state() == state && copy.group().variant().equals(variant))
        .toList();
  }

  /** Whether a dose can act on its people. */
  boolean takesDoses(Copy copy) {
    return copy.state() == Disease.SUSCEPTIBLE || base.recovered.get(copy.state());
  }

  String name(Copy copy) {
    Group group = copy.group();
    String variant = joined(base.name(copy.state()), group.variant());
    String name =
        joined(
            joined(variant, group.vaccine()),
            group.earlier().isEmpty() ? "" : "after_" + group.earlier());
    // The short name is left for the sum.
    return name.equals(variant)
            && base.course.get(copy.state())
            && of(copy.state(), group.variant()).size() > 1
        ? name + "_base"
        : name;
  }

  List<String> names(Predicate<Copy> chosen) {
    return all.stream().filter(chosen).map(this::name).toList();
  }

  static String joined(String name, String suffix) {
    return suffix.isEmpty() ? name : name + "_" + suffix;
  }
}
