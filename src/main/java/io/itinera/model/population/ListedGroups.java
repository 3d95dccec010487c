package io.itinera.model.population;

import io.itinera.model.people.Strata;
import io.itinera.model.setting.AgeMixing;
import io.itinera.model.setting.GroupCursor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Groups that are given person by person. They take two ints a person, and two a group. */
public final class ListedGroups extends SummarisedGroups {
  private static final long serialVersionUID = 1;

  private final Intervals stratumOf;

  /** Each person's group, or -1. */
  private final int[] groupOf;

  /** The members of each group in turn, in order of id. */
  private final int[] people;

  private final int[] start;
  private final int[] places;
  private final int[] countsBySize;
  private final List<Members> members;

  /** Keeps the array, in which the groups are numbered from 0 without a gap. */
  public ListedGroups(Strata strata, int[] groupOf) {
    this.groupOf = groupOf;
    Intervals.Builder homes = new Intervals.Builder(1);
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      homes.add(strata.population(stratum), stratum);
    }
    stratumOf = homes.build();
    places = new int[Arrays.stream(groupOf).max().orElse(-1) + 1];
    start = new int[places.length + 1];
    Arrays.stream(groupOf).filter(group -> group >= 0).forEach(group -> start[group + 1]++);
    SizeCounts sizes = new SizeCounts();
    for (int group = 0; group < places.length; group++) {
      sizes.add(start[group + 1], 1);
      start[group + 1] += start[group];
    }
    countsBySize = sizes.bySize();
    people = new int[start[places.length]];
    int[] next = start.clone();
    for (int person = 0; person < groupOf.length; person++) {
      if (groupOf[person] >= 0) {
        people[next[groupOf[person]]++] = person;
      }
    }
    Arrays.setAll(places, group -> commonestHome(group, strata));
    members = IntStream.range(0, strata.size()).boxed().flatMap(one -> of(one, strata)).toList();
  }

  /** Of regions that tie, the first. */
  private int commonestHome(int group, Strata strata) {
    int best = 0;
    int most = 0;
    for (int at = start[group], last = -1, run = 0; at < start[group + 1]; at++) {
      int region = strata.region(stratum(people[at]));
      run = region == last ? run + 1 : 1;
      last = region;
      if (run > most) {
        best = region;
        most = run;
      }
    }
    return best;
  }

  private Stream<Members> of(int stratum, Strata strata) {
    Map<Integer, Integer> byPlace = new TreeMap<>();
    int first = strata.firstPerson(stratum);
    Arrays.stream(groupOf, first, first + strata.population(stratum))
        .filter(group -> group >= 0)
        .forEach(group -> byPlace.merge(places[group], 1, Integer::sum));
    return byPlace.entrySet().stream()
        .map(one -> new Members(stratum, one.getKey(), one.getValue()));
  }

  private int stratum(int person) {
    return stratumOf.field(stratumOf.find(person), 0);
  }

  @Override
  public int count() {
    return places.length;
  }

  @Override
  public boolean find(int person, int stratum, GroupCursor cursor) {
    if (groupOf[person] < 0) {
      return false;
    }
    get(groupOf[person], cursor);
    cursor.own =
        Arrays.binarySearch(people, cursor.offset, cursor.offset + cursor.size, person)
            - cursor.offset;
    return true;
  }

  @Override
  public void get(int number, GroupCursor cursor) {
    cursor.number = number;
    cursor.offset = start[number];
    cursor.size = start[number + 1] - start[number];
    cursor.place = places[number];
  }

  @Override
  public int member(GroupCursor cursor, int index) {
    int person = people[cursor.offset + index];
    cursor.stratum = stratum(person);
    return person;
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
    return Integer.BYTES * (2.0 * places.length + groupOf.length + people.length);
  }

  @Override
  List<AgeMixing> countMixing(Strata strata) {
    MixingCounts counts = new MixingCounts(strata);
    GroupCursor cursor = new GroupCursor();
    for (int number = 0; number < count(); number++) {
      get(number, cursor);
      counts.add(this, cursor, 1);
    }
    return counts.mixing();
  }
}
