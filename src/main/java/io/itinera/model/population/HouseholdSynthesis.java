package io.itinera.model.population;

import io.itinera.model.people.Strata;
import io.itinera.model.setting.Groups;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Makes each region's households, so that they hold exactly its people of each age. */
public final class HouseholdSynthesis {
  /** Compositions in all regions together. Their table should stay in the processor's cache. */
  private static final int COMPOSITIONS = 12_000;

  private static final int LEAST_COMPOSITIONS_PER_AGE = 12;

  /**
   * The households, and for each region the number of them that have no adult, and the number whose
   * composition is not among the likely or the listed ones.
   */
  public record Result(Groups groups, List<Integer> withoutAdult, List<Integer> unlisted) {}

  private final Strata strata;
  private final List<AgeSpan> spans;
  private final long key;
  private final Families families;
  private final List<NavigableMap<Composition, Integer>> households = new ArrayList<>();
  private final List<Integer> withoutAdult = new ArrayList<>();
  private final List<Integer> unlisted = new ArrayList<>();

  private HouseholdSynthesis(String name, Strata strata, List<AgeSpan> spans) {
    this.strata = strata;
    this.spans = spans;
    key = Chance.key(name);
    int[] people = new int[spans.size()];
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      people[strata.age(stratum)] += strata.population(stratum);
    }
    families = new Families(spans, people);
  }

  /** From each region's sizes, with ages as in {@link Families}. */
  public static Result ofSizes(
      String name, Strata strata, List<AgeSpan> spans, IntFunction<Sizes> sizes) {
    HouseholdSynthesis synthesis = new HouseholdSynthesis(name, strata, spans);
    return synthesis.make(
        region ->
            synthesis.add(
                region,
                sizes.apply(region),
                synthesis.families::ofSize,
                one -> synthesis.families.ofSize(one.size()).has(one)));
  }

  /** From each region's relative numbers of households by composition. */
  public static Result ofCompositions(
      String name,
      Strata strata,
      List<AgeSpan> spans,
      IntFunction<Map<Composition, Double>> compositions) {
    HouseholdSynthesis synthesis = new HouseholdSynthesis(name, strata, spans);
    return synthesis.make(region -> synthesis.add(region, compositions.apply(region)));
  }

  private Result make(IntConsumer add) {
    for (int region = 0; region < strata.regions().size(); region++) {
      if (strata.regions().population(region) > 0) {
        add.accept(region);
      } else {
        households.add(new TreeMap<>());
        withoutAdult.add(0);
        unlisted.add(0);
      }
    }
    return new Result(new Households(strata, households), withoutAdult, unlisted);
  }

  /** The sizes are those that the compositions have once they are fitted to the ages. */
  private void add(int region, Map<Composition, Double> listed) {
    Map<Composition, Double> scaled = new TreeMap<>(listed);
    double held = 0;
    for (Map.Entry<Composition, Double> entry : scaled.entrySet()) {
      held += entry.getKey().size() * entry.getValue();
    }
    double scale = strata.regions().population(region) / held;
    scaled.replaceAll((composition, number) -> number * scale);
    Mixture all = Mixture.of(scaled);
    Mixture fitted = Raking.fit(all, people(region), 0.01);
    Map<Integer, Double> sizes = new HashMap<>();
    Map<Integer, Map<Composition, Double>> bySize = new HashMap<>();
    for (int one = 0; one < fitted.length(); one++) {
      Composition composition = fitted.compositions()[one];
      double number = Math.max(1e-100, fitted.weights()[one]);
      sizes.merge(composition.size(), number, Double::sum);
      bySize.computeIfAbsent(composition.size(), size -> new HashMap<>()).put(composition, number);
    }
    add(
        region,
        new Sizes(sizes),
        size -> bySize.containsKey(size) ? Mixture.of(bySize.get(size)) : families.ofSize(size),
        all::has);
  }

  private void add(
      int region, Sizes sizes, IntFunction<Mixture> ofSize, Predicate<Composition> likely) {
    UniformRandomProvider random = Chance.stream(key, Chance.key(strata.regions().id(region)));
    int[] people = people(region);
    int population = strata.regions().population(region);
    NavigableMap<Integer, Integer> counts = sizes.divide(population, random);
    double[] totals = counts.values().stream().mapToDouble(Integer::doubleValue).toArray();
    List<Mixture> rough =
        Raking.fit(
            counts.keySet().stream().map(ofSize::apply).toList(),
            totals,
            people,
            0.05 * population / people.length);

    double budget =
        Math.max(
            LEAST_COMPOSITIONS_PER_AGE * people.length,
            (double) COMPOSITIONS * population / strata.regions().people());
    List<Mixture> thinned = new ArrayList<>();
    for (Map.Entry<Integer, Integer> size : counts.entrySet()) {
      double share = (double) size.getKey() * size.getValue() / population;
      thinned.add(
          rough.get(thinned.size()).thinned(people.length + (int) (budget * share), random));
    }

    NavigableMap<Composition, Integer> made = new TreeMap<>();
    List<Mixture> fitted = Raking.fit(thinned, totals, people, 0.1);
    for (int part = 0; part < totals.length; part++) {
      int[] whole = Chance.apportion((int) totals[part], fitted.get(part).weights(), random);
      for (int one = 0; one < whole.length; one++) {
        if (whole[one] > 0) {
          made.put(fitted.get(part).compositions()[one], whole[one]);
        }
      }
    }
    AgeRepair repair = new AgeRepair(made, spans, likely);
    repair.match(people);
    households.add(made);
    withoutAdult.add(count(made, repair::lacksAdult));
    unlisted.add(count(made, likely.negate()));
  }

  private int[] people(int region) {
    return IntStream.range(0, spans.size())
        .map(age -> strata.population(strata.of(region, age)))
        .toArray();
  }

  private static int count(Map<Composition, Integer> households, Predicate<Composition> which) {
    return households.entrySet().stream()
        .filter(entry -> which.test(entry.getKey()))
        .mapToInt(Map.Entry::getValue)
        .sum();
  }
}
