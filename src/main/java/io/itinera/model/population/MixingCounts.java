package io.itinera.model.population;

import io.itinera.model.people.Strata;
import io.itinera.model.setting.AgeMixing;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Groups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sums who meets whom over some groups, by place and size. */
final class MixingCounts {
  /** Larger sizes are summed together, from one power of two to the next. */
  private static final int LARGEST_APART = 7;

  private final Strata strata;
  private final Map<Long, Sum> sums = new TreeMap<>();
  private final int[] people;

  /** Contacts are by age and age. A row is made when it is first needed. */
  private static final class Sum {
    final Map<Integer, Double> members = new TreeMap<>();
    final Map<Integer, double[]> contacts = new TreeMap<>();
  }

  MixingCounts(Strata strata) {
    this.strata = strata;
    people = new int[strata.ages().size()];
  }

  /** Adds the cursor's group, so many times over. */
  void add(Groups groups, GroupCursor group, int times) {
    int size = group.size;
    if (size < 2) {
      return;
    }
    Arrays.fill(people, 0);
    for (int index = 0; index < size; index++) {
      groups.member(group, index);
      people[strata.age(group.stratum)]++;
    }
    long key =
        (long) group.place << Integer.SIZE
            | (size <= LARGEST_APART ? size : Integer.highestOneBit(size));
    Sum sum = sums.computeIfAbsent(key, any -> new Sum());
    sum.members.merge(size, (double) times * size, Double::sum);
    for (int age = 0; age < people.length; age++) {
      if (people[age] > 0) {
        double[] row = sum.contacts.computeIfAbsent(age, any -> new double[people.length]);
        double each = (double) times * people[age] / (size - 1);
        for (int other = 0; other < people.length; other++) {
          row[other] += each * (people[other] - (other == age ? 1 : 0));
        }
      }
    }
  }

  List<AgeMixing> mixing() {
    List<AgeMixing> all = new ArrayList<>();
    sums.forEach(
        (key, sum) -> {
          int[] ages = sum.contacts.keySet().stream().mapToInt(Integer::intValue).toArray();
          all.add(
              new AgeMixing(
                  (int) (key >> Integer.SIZE),
                  sum.members.keySet().stream().mapToInt(Integer::intValue).toArray(),
                  sum.members.values().stream().mapToDouble(Double::doubleValue).toArray(),
                  ages,
                  sum.contacts.values().stream()
                      .map(row -> Arrays.stream(ages).mapToDouble(age -> row[age]).toArray())
                      .toArray(double[][]::new)));
        });
    return all;
  }
}
