package io.itinera.model.population;

import io.itinera.model.people.Strata;
import io.itinera.model.setting.AgeMixing;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Permutation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Classes, workplaces and the like, which take no memory of their own. A shuffle of each stratum
 * chooses who goes to which place. Those who go to a place are its pool, or one pool for each age.
 * A shuffle of the pool gives each a seat, and consecutive seats are a group.
 */
public final class ShuffledGroups extends SummarisedGroups {
  private static final long serialVersionUID = 1;
  private static final int NONE = -1;
  private static final double BYTES_PER_OBJECT = 32;

  // Fields of byRank, in which a stratum's shuffled ids are cut by pool.
  private static final int POOL = 0;
  private static final int FIRST_POSITION = 1;

  // Fields of byPosition, which lists each pool's members before its shuffle.
  private static final int STRATUM = 0;
  private static final int FIRST_RANK = 1;

  // Fields of bySeat and byNumber, which have an interval for each size in each pool.
  private static final int SIZE = 1;
  private static final int FIRST_OTHER = 2;

  /** Null where all of a stratum go to one place, so that there is nothing to choose. */
  private final @Nullable Permutation[] choices;

  private final Permutation[] pools;
  private final int[] places;
  private final Intervals byRank;
  private final Intervals byPosition;
  private final Intervals bySeat;
  private final Intervals byNumber;
  private final int count;
  private final int[] countsBySize;
  private final List<Members> members;

  /** The members are in order of stratum. The sizes go by place. */
  public ShuffledGroups(
      String name, Strata strata, List<Members> members, IntFunction<Sizes> sizes, boolean byAge) {
    this.members = List.copyOf(members);
    long key = Chance.key(name);
    // A pool is known by a stratum of its place.
    int[] poolOf =
        members.stream()
            .mapToInt(cell -> strata.of(cell.place(), byAge ? strata.age(cell.stratum()) : 0))
            .toArray();
    int[] firstSeat = new int[strata.size() + 1];
    for (int cell = 0; cell < poolOf.length; cell++) {
      firstSeat[poolOf[cell] + 1] += members.get(cell).people();
    }
    Arrays.parallelPrefix(firstSeat, Integer::sum);

    choices = new Permutation[strata.size()];
    int[] nextPosition = firstSeat.clone();
    int[] firstRank = new int[poolOf.length];
    Intervals.Builder ranks = new Intervals.Builder(2);
    for (int cell = 0; cell < poolOf.length; cell++) {
      int stratum = members.get(cell).stratum();
      int people = members.get(cell).people();
      if (people < strata.population(stratum) && choices[stratum] == null) {
        choices[stratum] =
            new Permutation(
                strata.firstPerson(stratum),
                strata.population(stratum),
                Chance.key(key, ~stratum),
                true);
      }
      ranks.add(strata.firstPerson(stratum) - ranks.end(), NONE, 0);
      firstRank[cell] = ranks.end();
      ranks.add(people, poolOf[cell], nextPosition[poolOf[cell]]);
      nextPosition[poolOf[cell]] += people;
    }
    ranks.add(strata.regions().people() - ranks.end(), NONE, 0);
    byRank = ranks.build();

    Intervals.Builder positions = new Intervals.Builder(2);
    LongStream.range(0, poolOf.length)
        .map(cell -> (long) poolOf[(int) cell] << Integer.SIZE | cell)
        .sorted()
        .mapToInt(packed -> (int) packed)
        .forEachOrdered(
            cell ->
                positions.add(
                    members.get(cell).people(), members.get(cell).stratum(), firstRank[cell]));
    byPosition = positions.build();

    pools = new Permutation[strata.size()];
    places = IntStream.range(0, strata.size()).map(strata::region).toArray();
    Intervals.Builder seats = new Intervals.Builder(3);
    Intervals.Builder numbers = new Intervals.Builder(3);
    SizeCounts counts = new SizeCounts();
    for (int pool = 0; pool < pools.length; pool++) {
      int people = firstSeat[pool + 1] - firstSeat[pool];
      if (people > 0) {
        UniformRandomProvider random = Chance.stream(key, pool);
        pools[pool] = new Permutation(firstSeat[pool], people, random.nextLong(), false);
        for (Map.Entry<Integer, Integer> entry :
            sizes.apply(places[pool]).divide(people, random).entrySet()) {
          int size = entry.getKey();
          int seat = seats.end();
          seats.add(size * entry.getValue(), pool, size, numbers.end());
          numbers.add(entry.getValue(), pool, size, seat);
          counts.add(size, entry.getValue());
        }
      }
    }
    count = numbers.end();
    bySeat = seats.build();
    byNumber = numbers.build();
    countsBySize = counts.bySize();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public boolean find(int person, int stratum, GroupCursor cursor) {
    Permutation choice = choices[stratum];
    int rank = choice == null ? person : choice.apply(person);
    int cell = byRank.find(rank);
    int pool = byRank.field(cell, POOL);
    if (pool == NONE) {
      return false;
    }
    int seat = pools[pool].apply(byRank.field(cell, FIRST_POSITION) + rank - byRank.start(cell));
    int run = bySeat.find(seat);
    int size = bySeat.field(run, SIZE);
    int within = seat - bySeat.start(run);
    int group = within / size;
    cursor.own = within - group * size;
    point(cursor, bySeat.field(run, FIRST_OTHER) + group, size, pool, seat - cursor.own);
    return true;
  }

  @Override
  public void get(int number, GroupCursor cursor) {
    int run = byNumber.find(number);
    int size = byNumber.field(run, SIZE);
    int seat = byNumber.field(run, FIRST_OTHER) + (number - byNumber.start(run)) * size;
    point(cursor, number, size, byNumber.field(run, POOL), seat);
  }

  private void point(GroupCursor cursor, int number, int size, int pool, int firstSeat) {
    cursor.number = number;
    cursor.size = size;
    cursor.place = places[pool];
    cursor.block = pool;
    cursor.offset = firstSeat;
  }

  @Override
  public int member(GroupCursor cursor, int index) {
    int position = pools[cursor.block].invert(cursor.offset + index);
    int cell = byPosition.find(position);
    cursor.stratum = byPosition.field(cell, STRATUM);
    int rank = byPosition.field(cell, FIRST_RANK) + position - byPosition.start(cell);
    Permutation choice = choices[cursor.stratum];
    return choice == null ? rank : choice.invert(rank);
  }

  @Override
  public int[] countsBySize() {
    return countsBySize;
  }

  @Override
  public List<Members> members() {
    return members;
  }

  @Override
  public double bytes() {
    return Stream.of(byRank, byPosition, bySeat, byNumber).mapToDouble(Intervals::bytes).sum()
        + BYTES_PER_OBJECT * (members.size() + 2.0 * pools.length);
  }

  @Override
  List<AgeMixing> countMixing(Strata strata) {
    List<AgeMixing> all = new ArrayList<>();
    for (int number = 0; number < count; ) {
      int run = byNumber.find(number);
      int pool = byNumber.field(run, POOL);
      int first = byNumber.field(run, FIRST_OTHER);
      int end = first;
      Map<Integer, Integer> bySize = new TreeMap<>();
      for (;
          number < count && byNumber.field(byNumber.find(number), POOL) == pool;
          number = byNumber.end(run)) {
        run = byNumber.find(number);
        int people = byNumber.field(run, SIZE) * (byNumber.end(run) - number);
        bySize.put(byNumber.field(run, SIZE), people);
        end += people;
      }
      Map<Integer, Integer> byAge = new TreeMap<>();
      for (int position = first, cell; position < end; position = byPosition.end(cell)) {
        cell = byPosition.find(position);
        byAge.merge(
            strata.age(byPosition.field(cell, STRATUM)),
            byPosition.end(cell) - position,
            Integer::sum);
      }
      bySize.remove(1);
      if (!bySize.isEmpty()) {
        all.add(atRandom(places[pool], bySize, byAge));
      }
    }
    return all;
  }

  /** What is expected of a pool, from its people by size of group and by age. */
  private static AgeMixing atRandom(
      int place, Map<Integer, Integer> bySize, Map<Integer, Integer> byAge) {
    double[] members = bySize.values().stream().mapToDouble(Integer::doubleValue).toArray();
    double[] people = byAge.values().stream().mapToDouble(Integer::doubleValue).toArray();
    double perPair = StatUtils.sum(members) / StatUtils.sum(people) / (StatUtils.sum(people) - 1);
    double[][] contacts = new double[people.length][people.length];
    for (int age = 0; age < people.length; age++) {
      for (int other = 0; other < people.length; other++) {
        contacts[age][other] = perPair * people[age] * (people[other] - (other == age ? 1 : 0));
      }
    }
    return new AgeMixing(
        place,
        bySize.keySet().stream().mapToInt(Integer::intValue).toArray(),
        members,
        byAge.keySet().stream().mapToInt(Integer::intValue).toArray(),
        contacts);
  }
}
