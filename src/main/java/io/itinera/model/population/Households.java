package io.itinera.model.population;

import io.itinera.model.people.Strata;
import io.itinera.model.setting.AgeMixing;
import io.itinera.model.setting.GroupCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Households that take no memory of their own. Those of one region and composition are a block, in
 * which each member has a run of ids: the block's h-th household has the h-th id of every run.
 */
final class Households extends SummarisedGroups {
  private static final long serialVersionUID = 1;

  // A block's fields. After them come each member's first id and stratum.
  private static final int FIRST_NUMBER = 0;
  private static final int SIZE = 1;
  private static final int PLACE = 2;
  private static final int MEMBERS = 3;

  // An interval's fields.
  private static final int BLOCK = 0;
  private static final int MEMBER = 1;

  private final int[] blocks;
  private final Intervals byPerson;
  private final Intervals byNumber;
  private final int count;
  private final int[] countsBySize;
  private final List<Members> members;

  private record Run(int length, int block, int member) {}

  /** Takes the number of households of each composition in each region. */
  Households(Strata strata, List<? extends Map<Composition, Integer>> byRegion) {
    blocks =
        new int
            [byRegion.stream()
                .flatMap(region -> region.keySet().stream())
                .mapToInt(composition -> MEMBERS + 2 * composition.size())
                .sum()];
    Intervals.Builder people = new Intervals.Builder(2);
    Intervals.Builder numbers = new Intervals.Builder(1);
    SizeCounts sizes = new SizeCounts();
    int block = 0;
    for (int region = 0; region < byRegion.size(); region++) {
      List<List<Run>> runsByAge =
          Stream.<List<Run>>generate(ArrayList::new).limit(strata.ages().size()).toList();
      for (Map.Entry<Composition, Integer> entry : byRegion.get(region).entrySet()) {
        Composition composition = entry.getKey();
        blocks[block + FIRST_NUMBER] = numbers.end();
        blocks[block + SIZE] = composition.size();
        blocks[block + PLACE] = region;
        numbers.add(entry.getValue(), block);
        sizes.add(composition.size(), entry.getValue());
        for (int member = 0; member < composition.size(); member++) {
          runsByAge.get(composition.age(member)).add(new Run(entry.getValue(), block, member));
        }
        block += MEMBERS + 2 * composition.size();
      }
      for (int age = 0; age < runsByAge.size(); age++) {
        for (Run run : runsByAge.get(age)) {
          int at = run.block() + MEMBERS + 2 * run.member();
          blocks[at] = people.end();
          blocks[at + 1] = strata.of(region, age);
          people.add(run.length(), run.block(), run.member());
        }
      }
    }
    count = numbers.end();
    byPerson = people.build();
    byNumber = numbers.build();
    countsBySize = sizes.bySize();
    members =
        IntStream.range(0, strata.size())
            .filter(stratum -> strata.population(stratum) > 0)
            .mapToObj(
                stratum -> new Members(stratum, strata.region(stratum), strata.population(stratum)))
            .toList();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public boolean find(int person, int stratum, GroupCursor cursor) {
    int run = byPerson.find(person);
    point(cursor, byPerson.field(run, BLOCK), person - byPerson.start(run));
    cursor.own = byPerson.field(run, MEMBER);
    return true;
  }

  @Override
  public void get(int number, GroupCursor cursor) {
    int run = byNumber.find(number);
    point(cursor, byNumber.field(run, BLOCK), number - byNumber.start(run));
  }

  private void point(GroupCursor cursor, int block, int offset) {
    cursor.block = block;
    cursor.offset = offset;
    cursor.number = blocks[block + FIRST_NUMBER] + offset;
    cursor.size = blocks[block + SIZE];
    cursor.place = blocks[block + PLACE];
  }

  @Override
  public int member(GroupCursor cursor, int index) {
    int at = cursor.block + MEMBERS + 2 * index;
    cursor.stratum = blocks[at + 1];
    return blocks[at] + cursor.offset;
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
    return Integer.BYTES * (double) blocks.length + byPerson.bytes() + byNumber.bytes();
  }

  @Override
  List<AgeMixing> countMixing(Strata strata) {
    MixingCounts counts = new MixingCounts(strata);
    GroupCursor cursor = new GroupCursor();
    for (int number = 0, next; number < count; number = next) {
      get(number, cursor);
      next = byNumber.end(byNumber.find(number));
      counts.add(this, cursor, next - number);
    }
    return counts.mixing();
  }
}
