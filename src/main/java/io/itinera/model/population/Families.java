package io.itinera.model.population;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A made-up model of who lives with whom, in years of age, from which the likely compositions of
 * each size are drawn. It gives only the pattern: {@link Raking} then fits a region's ages.
 */
final class Families {
  /** People drawn for each size. */
  private static final int SAMPLE = 24_000;

  private static final int MOST_CHILDREN = 6;
  private static final int LEAVING_HOME = 20;

  private final List<AgeSpan> spans;
  private final int[] adults;

  /** For each year, the weight of each age group that it may fall in. */
  private final double[][] groupsOfYear = new double[AgeSpan.OLDEST + 1][];

  private final Map<Integer, Mixture> bySize = new HashMap<>();

  /** Takes the people of each age group, of whom there are some. */
  Families(List<AgeSpan> spans, int[] people) {
    this.spans = spans;
    int[] inhabited = IntStream.range(0, people.length).filter(age -> people[age] > 0).toArray();
    adults = Arrays.stream(inhabited).filter(age -> !spans.get(age).children()).toArray();
    for (int year = 0; year < groupsOfYear.length; year++) {
      int nearest = Integer.MAX_VALUE;
      for (int age : inhabited) {
        nearest = Math.min(nearest, spans.get(age).distance(year));
      }
      groupsOfYear[year] = new double[people.length];
      for (int age : inhabited) {
        AgeSpan span = spans.get(age);
        groupsOfYear[year][age] =
            span.distance(year) == nearest
                ? people[age] / (span.oldest() - span.youngest() + 1.0)
                : 0;
      }
    }
  }

  Mixture ofSize(int size) {
    return bySize.computeIfAbsent(size, this::sample);
  }

  private Mixture sample(int size) {
    UniformRandomProvider random = Chance.stream(0, size);
    Map<Composition, Double> drawn = new HashMap<>();
    for (int draw = 0; draw < (spans.size() == 1 ? 1 : SAMPLE / size); draw++) {
      int[] ages = Arrays.stream(years(size, random)).map(year -> group(year, random)).toArray();
      double weight = 1;
      if (adults.length > 0 && Arrays.stream(ages).allMatch(age -> spans.get(age).children())) {
        // The head's years fell in a group of children. Something must stand in, if only rarely.
        ages[0] = adults[random.nextInt(adults.length)];
        weight = 1e-3;
      }
      drawn.merge(new Composition(ages), weight, Double::sum);
    }
    return Mixture.of(drawn);
  }

  private int group(int year, UniformRandomProvider random) {
    double[] weights = groupsOfYear[Math.min(year, AgeSpan.OLDEST)];
    int[] chosen = Chance.apportion(1, weights, random);
    int age = 0;
    while (chosen[age] == 0) {
      age++;
    }
    return age;
  }

  /** The head comes first. */
  private static int[] years(int size, UniformRandomProvider random) {
    double kind = random.nextDouble();
    if (size == 1) {
      return new int[] {adult(random, year -> year < 50 ? 1 : 1 + (year - 50) / 12.0)};
    } else if (kind < 0.04) {
      return sharers(size, random);
    } else if (size == 2 && kind < 0.85) {
      // Couples live by themselves before they have children, and after those have left.
      int head = adult(random, year -> year < 35 ? 1.2 : year < 48 ? 0.7 : year < 56 ? 1.8 : 3);
      return new int[] {head, partner(head, random)};
    }
    int parents = size == 2 || kind < 0.18 ? 1 : 2;
    int grandparents = size - parents > 1 && random.nextDouble() < 0.06 * (size - 2) ? 1 : 0;
    return family(size, parents, grandparents, random);
  }

  private static int[] sharers(int size, UniformRandomProvider random) {
    int head = adult(random, year -> year < 32 ? 4 : 0.4);
    return IntStream.range(0, size).map(member -> partner(head, random)).toArray();
  }

  /** Members beyond the parents, grandparent and most children are relatives of any age. */
  private static int[] family(
      int size, int parents, int grandparents, UniformRandomProvider random) {
    int[] children = children(Math.min(MOST_CHILDREN, size - parents - grandparents), random);
    int mother = children[children.length - 1] + ageAtFirstBirth(children.length, random);
    int[] years = new int[size];
    int next = 0;
    years[next++] = mother;
    if (parents == 2) {
      years[next++] = partner(mother + 2, random);
    }
    if (grandparents == 1) {
      years[next++] = mother + ageAtFirstBirth(2, random);
    }
    for (int child : children) {
      years[next++] = child;
    }
    while (next < size) {
      years[next++] = random.nextInt(70);
    }
    return years;
  }

  /** Siblings who are all still at home, youngest first. */
  private static int[] children(int count, UniformRandomProvider random) {
    while (true) {
      int[] years = new int[count];
      double atHome = 1;
      for (int child = 0; child < count; child++) {
        years[child] = child == 0 ? random.nextInt(55) : years[child - 1] + 1 + random.nextInt(4);
        atHome *= 0.04 + 0.96 * FastMath.exp(-Math.max(0, years[child] - LEAVING_HOME) / 5.0);
      }
      if (random.nextDouble() < atHome) {
        return years;
      }
    }
  }

  private static int ageAtFirstBirth(int children, UniformRandomProvider random) {
    return Math.max(LEAVING_HOME, around(31 - children, 5, random));
  }

  private static int partner(int year, UniformRandomProvider random) {
    return Math.max(LEAVING_HOME, around(year, 4, random));
  }

  /** A bell-shaped draw that stays within three standard deviations. */
  private static int around(int mean, int sd, UniformRandomProvider random) {
    double sum = random.nextDouble() + random.nextDouble() + random.nextDouble();
    return mean + (int) Math.round(sd * (2 * sum - 3));
  }

  /** An adult's age, by survival and a propensity of at most 5. */
  private static int adult(UniformRandomProvider random, IntToDoubleFunction propensity) {
    while (true) {
      int year = random.nextInt(LEAVING_HOME, AgeSpan.OLDEST + 1);
      double alive = Math.min(1, (AgeSpan.OLDEST + 1 - year) / 32.0);
      if (5 * random.nextDouble() < alive * propensity.applyAsDouble(year)) {
        return year;
      }
    }
  }
}
