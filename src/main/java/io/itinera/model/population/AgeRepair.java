package io.itinera.model.population;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Changes single members of whole numbers of households, until the ages add up exactly. */
final class AgeRepair {
  /** In a household of more, no one member matters enough to search for the best. */
  private static final int LARGE = 20;

  private final NavigableMap<Composition, Integer> households;
  private final List<AgeSpan> spans;
  private final Predicate<Composition> likely;

  /** Changes the map. Of the changes that serve, it prefers those to a likely composition. */
  AgeRepair(
      NavigableMap<Composition, Integer> households,
      List<AgeSpan> spans,
      Predicate<Composition> likely) {
    this.households = households;
    this.spans = spans;
    this.likely = likely;
  }

  /** The households must already hold as many people in all. */
  void match(int[] people) {
    int[] surplus = Arrays.stream(people).map(count -> -count).toArray();
    households.forEach(
        (composition, count) -> {
          for (int member = 0; member < composition.size(); member++) {
            surplus[composition.age(member)] += count;
          }
        });
    // Pairing both in order of age keeps the changes small.
    int[] byYears =
        IntStream.range(0, people.length)
            .boxed()
            .sorted(Comparator.comparingInt(age -> spans.get(age).youngest()))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int from : byYears) {
      for (int to : byYears) {
        while (surplus[from] > 0 && surplus[to] < 0) {
          int moved = replace(best(from, to), from, to, Math.min(surplus[from], -surplus[to]));
          surplus[from] -= moved;
          surplus[to] += moved;
        }
      }
    }
    giveChildrenAdults();
  }

  /** Whether children are left alone in a household that nobody asked for. */
  boolean lacksAdult(Composition composition) {
    return adults(composition) == 0 && !likely.test(composition);
  }

  private Composition best(int from, int to) {
    Composition best = null;
    int bestScore = -1;
    for (Composition composition : households.keySet()) {
      if (composition.has(from)) {
        Composition changed = composition.replacing(from, to);
        if (likely.test(changed) || (changed.size() > LARGE && adults(changed) > 0)) {
          return composition;
        }
        // One odd member matters least in a large household.
        int score = adults(changed) == 0 ? 0 : changed.size();
        if (score > bestScore) {
          best = composition;
          bestScore = score;
        }
      }
    }
    return requireNonNull(best);
  }

  /**
   * Swaps a child who has no adult with an adult who can be spared, for as long as there is one.
   */
  private void giveChildrenAdults() {
    while (true) {
      Optional<Composition> alone =
          households.keySet().stream().filter(this::lacksAdult).findFirst();
      Optional<Composition> donor =
          alone.flatMap(
              any ->
                  households.descendingKeySet().stream()
                      .filter(one -> adults(one) > 1)
                      .findFirst());
      if (donor.isEmpty()) {
        return;
      }
      int child = alone.orElseThrow().age(0);
      int adult =
          IntStream.range(0, donor.get().size())
              .map(donor.get()::age)
              .filter(age -> !spans.get(age).children())
              .findFirst()
              .orElseThrow();
      int swapped = replace(alone.orElseThrow(), child, adult, count(donor.get()));
      replace(donor.get(), adult, child, swapped);
    }
  }

  /** Changes up to so many households of a composition, and returns how many. */
  private int replace(Composition composition, int from, int to, int most) {
    int changed = Math.min(most, count(composition));
    households.merge(composition, -changed, Integer::sum);
    households.remove(composition, 0);
    households.merge(composition.replacing(from, to), changed, Integer::sum);
    return changed;
  }

  private int count(Composition composition) {
    return households.getOrDefault(composition, 0);
  }

  private int adults(Composition composition) {
    return composition.count(age -> !spans.get(age).children());
  }
}
